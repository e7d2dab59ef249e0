package org.sasd.fiji;

import ij.ImagePlus;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Image;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import java.util.List;
import org.sasd.commands.Markers;
import org.sasd.commands.ReadingChoice;

/** Draws a part of an image with the objects that another reading would count. */
final class ReadingThumbnails {
  private static final int SIDE = 128;

  /** The part is at most so many objects wide, so that each can be seen. */
  private static final double OBJECTS_ACROSS = 14;

  private ReadingThumbnails() {}

  static Image of(ImagePlus image, ReadingChoice reading) {
    List<double[]> places = reading.places();
    double side =
        Math.min(
            Math.min(image.getWidth(), image.getHeight()), OBJECTS_ACROSS * reading.diameter());
    double[] typical = places.isEmpty() ? new double[2] : places.get(places.size() / 3);
    double left = Math.max(0, Math.min(image.getWidth() - side, typical[0] - side / 2));
    double top = Math.max(0, Math.min(image.getHeight() - side, typical[1] - side / 2));
    BufferedImage picture = new BufferedImage(SIDE, SIDE, BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = picture.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    double zoom = SIDE / side;
    pen.drawImage(
        image.getImage(),
        (int) (-left * zoom),
        (int) (-top * zoom),
        (int) (image.getWidth() * zoom),
        (int) (image.getHeight() * zoom),
        null);
    pen.setColor(new Color(Markers.colour(0)));
    double diameter = reading.diameter() * zoom;
    for (double[] place : places) {
      pen.draw(
          new Ellipse2D.Double(
              (place[0] - left) * zoom - diameter / 2,
              (place[1] - top) * zoom - diameter / 2,
              diameter,
              diameter));
    }
    pen.dispose();
    return picture;
  }
}
