package org.sasd.spark;

import org.sasd.cli.Main;

/** {@code spark-submit sasd-spark.jar localize INPUT --out DIR [--option value]}. */
public final class SparkMain {
  private SparkMain() {}

  public static void main(String[] args) {
    int status;
    try (SparkCluster cluster = new SparkCluster()) {
      status = Main.launch(args, spec -> spec.on(cluster));
    }
    System.exit(status);
  }
}
