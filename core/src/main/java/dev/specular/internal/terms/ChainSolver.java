package dev.specular.internal.terms;

import java.util.Arrays;

/**
 * Exact weighted total variation on a chain, by dynamic programming in linear time (Johnson, 2013;
 * Kolmogorov, Pock and Rolínek, 2016).
 *
 * <p>It minimises Σ (½ mᵢxᵢ² + cᵢxᵢ) + Σ wᵢ|xᵢ − xᵢ₊₁| and returns the dual: a flow φᵢ in [−wᵢ, wᵢ]
 * from i to i + 1, with mᵢxᵢ + cᵢ + φᵢ − φᵢ₋₁ = 0. Where x jumps, φ is ±w to the last bit.
 */
public final class ChainSolver {
  // The derivative of the cost so far is piecewise linear; its knots form a double-ended queue.
  private double[] knot = new double[0];
  private double[] slopeChange = new double[0];
  private double[] interceptChange = new double[0];

  // Given xᵢ₊₁, the best xᵢ is xᵢ₊₁ clipped to [floor, ceiling].
  private double[] floor = new double[0];
  private double[] ceiling = new double[0];
  private double[] ones = new double[0];

  /** Unit masses for a chain of the given length. */
  public double[] unitMasses(int length) {
    reserve(length);
    return ones;
  }

  /** Solves the chain of {@code length} nodes that starts at index {@code at} of every array. */
  public void solve(
      int at, int length, double[] cost, double[] mass, double[] weight, double[] flow) {
    reserve(length);
    double x = forward(at, length, cost, mass, weight);
    double carried = 0;
    for (int i = length - 2; i >= 0; i--) {
      double limit = weight[at + i];
      carried += mass[at + i + 1] * x + cost[at + i + 1];
      if (x < floor[i]) {
        x = floor[i];
        carried = limit;
      } else if (x > ceiling[i]) {
        x = ceiling[i];
        carried = -limit;
      } else if (Math.abs(carried) > limit) {
        carried = Math.copySign(limit, carried);
      }
      flow[at + i] = carried;
    }
  }

  /** Fills {@link #floor} and {@link #ceiling}, and returns the last node's value. */
  private double forward(int at, int length, double[] cost, double[] mass, double[] weight) {
    int first = length;
    int last = length - 1;
    double previous = 0;
    for (int i = 0; ; i++) {
      double limit = i < length - 1 ? weight[at + i] : 0;
      double lowSlope = mass[at + i];
      double lowIntercept = cost[at + i] - previous + limit;
      while (first <= last && lowSlope * knot[first] + lowIntercept < 0) {
        lowSlope += slopeChange[first];
        lowIntercept += interceptChange[first++];
      }
      double low = -lowIntercept / lowSlope;
      if (i == length - 1) {
        return low;
      }
      double highSlope = mass[at + i];
      double highIntercept = cost[at + i] + previous - limit;
      while (first <= last && highSlope * knot[last] + highIntercept > 0) {
        highSlope -= slopeChange[last];
        highIntercept -= interceptChange[last--];
      }
      double high = -highIntercept / highSlope;
      knot[--first] = low;
      slopeChange[first] = lowSlope;
      interceptChange[first] = lowIntercept;
      knot[++last] = high;
      slopeChange[last] = -highSlope;
      interceptChange[last] = -highIntercept;
      floor[i] = low;
      ceiling[i] = high;
      previous = limit;
    }
  }

  private void reserve(int length) {
    if (floor.length < length) {
      int room = length + length / 4;
      knot = new double[2 * room];
      slopeChange = new double[2 * room];
      interceptChange = new double[2 * room];
      floor = new double[room];
      ceiling = new double[room];
      ones = new double[room];
      Arrays.fill(ones, 1);
    }
  }
}
