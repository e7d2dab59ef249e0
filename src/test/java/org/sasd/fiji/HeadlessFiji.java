package org.sasd.fiji;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Paths;
import net.imagej.patcher.LegacyEnvironment;

/** Runs a macro in ImageJ as {@code fiji --headless} patches it. */
public final class HeadlessFiji {
  private HeadlessFiji() {}

  /** Takes the macro's file, then the jars that plugins see. */
  public static void main(String[] arguments) throws Exception {
    LegacyEnvironment imageJ = new LegacyEnvironment(null, true);
    for (int i = 1; i < arguments.length; i++) {
      imageJ.addPluginClasspath(new File(arguments[i]));
    }
    imageJ.runMacro(new String(Files.readAllBytes(Paths.get(arguments[0])), UTF_8), "");
  }
}
