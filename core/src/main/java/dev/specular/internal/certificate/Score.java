package dev.specular.internal.certificate;

import java.io.Serializable;

/**
 * A primal point measured against a dual one. Scores of the blocks of a problem add up.
 *
 * <p>The gap is summed from parts that are each non-negative, never found as a difference of two
 * large numbers, so it stays meaningful far below the rounding error of the value.
 */
public final class Score implements Serializable {
  public static final Score ZERO = new Score(0, 0, 0, 0, 0);

  private static final long serialVersionUID = 1;

  /** Terms that can be negative may cancel the scale; it never drops below this share of it. */
  private static final double LEAST_SHARE = 1e-3;

  /**
   * Rounding x to 64 bits leaves a gap below this share of the value, even where the scale is 0.
   */
  private static final double ROUNDING = 1e-24;

  private final double value;
  private final double gap;
  private final double termCost;
  private final double misfit;
  private final long selected;

  /**
   * {@code termCost} is what the terms cost, and {@code misfit} what the unary part costs beyond
   * its own minimum.
   */
  public Score(double value, double gap, double termCost, double misfit, long selected) {
    this.value = value;
    this.gap = gap;
    this.termCost = termCost;
    this.misfit = misfit;
    this.selected = selected;
  }

  public Score plus(Score other) {
    return new Score(
        value + other.value,
        gap + other.gap,
        termCost + other.termCost,
        misfit + other.misfit,
        selected + other.selected);
  }

  public Score withValue(double other) {
    return new Score(other, gap, termCost, misfit, selected);
  }

  public double value() {
    return value;
  }

  public double gap() {
    return Math.max(gap, 0);
  }

  public double lowerBound() {
    return value - gap();
  }

  /** Discrete: value − Σ min(u, 0). Proximal: value + ½‖u‖². */
  public double scale() {
    return Math.max(Math.abs(termCost + misfit), LEAST_SHARE * misfit);
  }

  /** The size of the set, or the number of positive entries of x. */
  public long selected() {
    return selected;
  }

  public boolean within(double tolerance) {
    return gap() <= tolerance * scale() + ROUNDING * Math.abs(value);
  }
}
