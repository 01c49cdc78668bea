package dev.specular.internal.terms;

import java.util.Arrays;

/** A witness that a function is not submodular: a member gains more after another has joined. */
public final class Violation extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** A share of a function's largest value that is put down to rounding. */
  private static final double ROUNDING = 1e-13;

  private final boolean[] set;
  private final int member;
  private final int other;
  private final double gainAlone;
  private final double gainAfter;

  Violation(boolean[] set, int member, int other, double gainAlone, double gainAfter) {
    super("not submodular: member " + member + " gains more after member " + other);
    this.set = set;
    this.member = member;
    this.other = other;
    this.gainAlone = gainAlone;
    this.gainAfter = gainAfter;
  }

  /** Throws a witness unless the values h(0) to h(n) are concave. */
  public static void requireConcave(double[] values) {
    double scale = scaleOf(values);
    for (int k = 1; k + 1 < values.length; k++) {
      double alone = values[k] - values[k - 1];
      double after = values[k + 1] - values[k];
      if (grows(alone, after, scale)) {
        boolean[] set = new boolean[values.length - 1];
        Arrays.fill(set, 0, k - 1, true);
        throw new Violation(set, k, k - 1, alone, after);
      }
    }
  }

  static double scaleOf(double... values) {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }

  static boolean grows(double gainAlone, double gainAfter, double scale) {
    return gainAfter - gainAlone > ROUNDING * scale;
  }

  /** The set that both members are added to. */
  public boolean[] set() {
    return set;
  }

  public int member() {
    return member;
  }

  public int other() {
    return other;
  }

  /** What {@link #member} adds to the set. */
  public double gainAlone() {
    return gainAlone;
  }

  /** What {@link #member} adds to the set and {@link #other}. */
  public double gainAfter() {
    return gainAfter;
  }
}
