package org.sasd.convolution;

import java.util.Arrays;

/** A growable list of places where a motif may occur. Their amplitudes live in parallel arrays. */
public final class Sites {
  private int[] xs = new int[16];
  private int[] ys = new int[16];
  private int[] motifs = new int[16];
  private int size;

  public int size() {
    return size;
  }

  public int x(int site) {
    return xs[site];
  }

  public int y(int site) {
    return ys[site];
  }

  /** Which motif sits there, counted from 0. */
  public int motif(int site) {
    return motifs[site];
  }

  public void add(int x, int y, int motif) {
    if (size == xs.length) {
      xs = Arrays.copyOf(xs, 2 * size);
      ys = Arrays.copyOf(ys, 2 * size);
      motifs = Arrays.copyOf(motifs, 2 * size);
    }
    xs[size] = x;
    ys[size] = y;
    motifs[size++] = motif;
  }

  public void clear() {
    size = 0;
  }
}
