package dev.specular.internal.terms;

/**
 * The problem of {@link ChainSolver}, from a guess at the answer.
 *
 * <p>Edges that the guess fills cut the chain into stretches. A stretch is supposed flat, which
 * fixes its flows. Where these pass the weights by most, x must jump, and the stretch is split;
 * where x jumps against a full edge, the guess was wrong, and two stretches merge. From a good
 * guess that is one cheap look at each cell. From a bad one it can be many, so this may give up.
 */
public final class TautString {
  /** Further looks per cell after which dynamic programming is the better choice. */
  private static final int PATIENCE = 8;

  // Running totals: entry i covers the cells before i.
  private double[] costs = new double[0];
  private double[] masses = new double[0];

  /** The ends of the stretches still to be looked at, the nearest last. */
  private int[] pending = new int[0];

  // The start and the x of each stretch that stands so far.
  private int[] starts = new int[0];
  private double[] heights = new double[0];

  /**
   * As {@link ChainSolver#solve} at index 0, with the guess in {@code flow}. Returns false, with
   * the flows undefined, if it gives up.
   */
  public boolean solve(int length, double[] cost, double[] mass, double[] weight, double[] flow) {
    int count = prepare(length, cost, mass, weight, flow);
    long looks = (long) PATIENCE * length;
    int standing = 0;
    int from = 0;
    while (count > 0) {
      int to = pending[count - 1];
      double inflow = from == 0 ? 0 : flow[from - 1];
      double x = (inflow - flow[to - 1] - (costs[to] - costs[from])) / (masses[to] - masses[from]);
      int split = to - from > 1 ? flatten(from, to, inflow, x, weight, flow) : 0;
      if (split > 0) {
        pending[count++] = split;
        looks -= to - from;
      } else if (standing > 0 && inflow * (heights[standing - 1] - x) < 0) {
        from = starts[--standing];
        looks -= to - from;
      } else {
        starts[standing] = from;
        heights[standing++] = x;
        from = pending[--count];
      }
      if (looks < 0) {
        return false;
      }
    }
    return true;
  }

  /** Returns the number of stretches in the guess. */
  private int prepare(int length, double[] cost, double[] mass, double[] weight, double[] flow) {
    reserve(length);
    double costSoFar = 0;
    double massSoFar = 0;
    for (int i = 0; i < length; i++) {
      costSoFar += cost[i];
      massSoFar += mass[i];
      costs[i + 1] = costSoFar;
      masses[i + 1] = massSoFar;
    }
    flow[length - 1] = 0;
    pending[0] = length;
    int count = 1;
    for (int i = length - 2; i >= 0; i--) {
      // Which edges are full is unpredictable, so this counts by the sign bit and does not branch.
      pending[count] = i + 1;
      count += 1 - (int) (Double.doubleToRawLongBits(Math.abs(flow[i]) - weight[i]) >>> 63);
    }
    for (int k = 1; k < count; k++) {
      int edge = pending[k] - 1;
      flow[edge] = Math.copySign(weight[edge], flow[edge]);
    }
    return count;
  }

  /** Sets the flows for a flat stretch; if some are too large, fills the worst and splits there. */
  private int flatten(int from, int to, double inflow, double x, double[] weight, double[] flow) {
    double base = inflow + costs[from] + x * masses[from];
    double worst = 0;
    int split = 0;
    for (int i = from + 1; i < to; i++) {
      double needed = base - costs[i] - x * masses[i];
      double excess = Math.abs(needed) - weight[i - 1];
      flow[i - 1] = needed;
      if (excess > worst) {
        worst = excess;
        split = i;
      }
    }
    if (split > 0) {
      flow[split - 1] = Math.copySign(weight[split - 1], flow[split - 1]);
    }
    return split;
  }

  private void reserve(int length) {
    if (costs.length <= length) {
      int room = length + length / 4 + 1;
      costs = new double[room];
      masses = new double[room];
      pending = new int[room];
      starts = new int[room];
      heights = new double[room];
    }
  }
}
