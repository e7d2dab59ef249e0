package org.sasd.traces;

final class Tune {
  static double get(String n, double d) {
    String s = System.getProperty(n);
    return s == null ? d : Double.parseDouble(s);
  }
}
