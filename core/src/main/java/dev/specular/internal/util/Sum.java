package dev.specular.internal.util;

/** A compensated sum (Knuth's two-sum), so that costs of 1e-12 survive beside costs of 1e12. */
public final class Sum {
  private double rounded;
  private double lost;

  public void add(double term) {
    double next = rounded + term;
    double taken = next - rounded;
    lost += (rounded - (next - taken)) + (term - taken);
    rounded = next;
  }

  /** Adds another sum, with what that has lost to rounding. */
  public void add(Sum other) {
    add(other.rounded);
    lost += other.lost;
  }

  public double value() {
    return rounded + lost;
  }
}
