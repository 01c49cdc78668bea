package dev.specular.internal.methods;

/** Factors on the default step size of the subgradient methods, and on the default smoothing. */
public record Tuning(double stepSize, double smoothing) {
  public static final Tuning DEFAULT = new Tuning(1, 1);
}
