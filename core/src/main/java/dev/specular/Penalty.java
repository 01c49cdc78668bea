package dev.specular;

/**
 * A smooth, strictly convex function hᵢ for each element, defined for every real x. See {@link
 * Problem#minimizeConvex(Penalty)}.
 */
public interface Penalty {
  /** The value hᵢ(x). */
  double value(int element, double x);

  /** The derivative hᵢ′(x), which rises strictly with x. It may overflow to an infinity. */
  double derivative(int element, double x);

  /**
   * The weighted squares ½ wᵢ(x − aᵢ)².
   *
   * @param weights wᵢ, each positive
   * @param centers aᵢ
   */
  static Penalty quadratic(double[] weights, double[] centers) {
    return new Quadratic(weights, centers);
  }
}
