package dev.specular.internal.certificate;

import java.io.Serializable;

/**
 * A primal point measured against a dual one. Scores of the blocks of a problem add up.
 *
 * <p>The gap is summed from parts that are each non-negative, never found as a difference of two
 * large numbers, so it stays meaningful far below the rounding error of the value. What is reported
 * adds bounds on the rounding of those parts, so it holds in exact arithmetic.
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
  private final Allowance allowance;

  /** What the stated problem costs here beyond the capped one that the rest is about. */
  private final double surplus;

  /**
   * {@code termCost} is what the terms cost, and {@code misfit} what the unary part costs beyond
   * its own minimum.
   */
  public Score(double value, double gap, double termCost, double misfit, long selected) {
    this(value, gap, termCost, misfit, selected, Allowance.NONE, 0);
  }

  private Score(
      double value,
      double gap,
      double termCost,
      double misfit,
      long selected,
      Allowance allowance,
      double surplus) {
    this.value = value;
    this.gap = gap;
    this.termCost = termCost;
    this.misfit = misfit;
    this.selected = selected;
    this.allowance = allowance;
    this.surplus = surplus;
  }

  public Score plus(Score other) {
    return new Score(
        value + other.value,
        gap + other.gap,
        termCost + other.termCost,
        misfit + other.misfit,
        selected + other.selected,
        allowance.plus(other.allowance, value, other.value, gap, other.gap),
        surplus + other.surplus);
  }

  /** This score for the objective whose value is the scale plus a constant. */
  public Score asScalePlus(double constant) {
    return new Score(constant + scale(), gap, termCost, misfit, selected, allowance, surplus);
  }

  /** This score, for a value that rounding may have moved by this much more. */
  public Score withValueError(double error) {
    return allowing(allowance.plus(new Allowance(error, 0, 0, true), 0, 0, 0, 0));
  }

  Score allowing(Allowance errors) {
    return new Score(value, gap, termCost, misfit, selected, errors, surplus);
  }

  Score withSurplus(double paid) {
    return new Score(value, gap, termCost, misfit, selected, allowance, paid);
  }

  Score proved(double exactValue, double valueError, double exactGap) {
    Allowance errors = new Allowance(valueError, 0, 0, false);
    return new Score(exactValue, exactGap, termCost, misfit, selected, errors, surplus);
  }

  /** The objective at the primal point; +∞ if that breaks an infinite edge. */
  public double value() {
    return value + surplus;
  }

  /** The part of {@link #value} that is paid for weights beyond their caps. */
  public double surplus() {
    return surplus;
  }

  /** How far rounding may have moved {@link #value}. */
  public double valueError() {
    return allowance.value();
  }

  /** How far the objective at the primal point can be above the minimum, rounding included. */
  public double gap() {
    return cappedGap() + surplus;
  }

  /** The gap as it was summed, with no allowance for rounding: the part that iterating shrinks. */
  public double measuredGap() {
    return Math.max(gap, 0) + surplus;
  }

  /** No primal point has a lower objective, in exact arithmetic. */
  public double lowerBound() {
    double below = cappedGap() + allowance.value();
    return below == 0 ? value : Math.nextDown(value - Math.nextUp(below));
  }

  /** Whether rounding could explain all of the measured gap. */
  public boolean isRounding() {
    return gap() >= 2 * measuredGap() && surplus == 0;
  }

  private double cappedGap() {
    return allowance.widen(Math.max(gap, 0), scale());
  }

  /** Discrete: value − Σ min(u, 0). Proximal: value + ½‖u‖². */
  public double scale() {
    return Math.max(Math.abs(termCost + misfit), LEAST_SHARE * misfit);
  }

  /** The size of the set, or the number of positive entries of x. */
  public long selected() {
    return selected;
  }

  /** Whether the {@link #measuredGap} meets a tolerance. */
  public boolean within(double tolerance) {
    return measuredGap() <= allowedGap(tolerance);
  }

  /** The largest gap that meets a tolerance. */
  public double allowedGap(double tolerance) {
    return tolerance * scale() + ROUNDING * Math.abs(value);
  }
}
