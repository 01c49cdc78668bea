package dev.specular.internal.tuned;

/** Temporary. */
public final class Tune {
  public static final int SHIFT = Integer.getInteger("shift", 0);
  public static final boolean LOG = Boolean.getBoolean("log");

  private Tune() {}

  public static double get(String name, double fallback) {
    String text = System.getProperty(name);
    return text == null ? fallback : Double.parseDouble(text);
  }
}
