package dev.specular.internal.terms;

import java.util.Arrays;
import java.util.Random;

/** Looks for faults in a function that is too large to check at every set. */
final class SpotCheck {
  /** Up to this size, every set is checked after all. */
  private static final int SMALL = 12;

  private static final int SETS = 200;
  private static final int COSTS = 4;
  private static final int FLIPS = 64;

  /** A minimiser may be this far off, as a share of all gains and costs. */
  private static final double LEEWAY = 1e-9;

  private final OwnMinimizer.Oracle oracle;
  private final int size;
  private final double largestGain;

  /** Seeded, so that a function is accepted always or never. */
  private final Random random = new Random(0);

  SpotCheck(OwnMinimizer.Oracle oracle, int size, double largestGain) {
    this.oracle = oracle;
    this.size = size;
    this.largestGain = largestGain;
  }

  void requireSubmodular() {
    if (size <= SMALL) {
      SmallSupport.of(size, oracle::value);
      return;
    }
    for (int trial = 0; trial < SETS; trial++) {
      boolean[] set = new boolean[size];
      for (int k = 0; k < size; k++) {
        set[k] = random.nextInt(SETS - 1) < trial;
      }
      int member = random.nextInt(size);
      int other = (member + 1 + random.nextInt(size - 1)) % size;
      set[member] = false;
      set[other] = false;
      double without = oracle.value(flipped(set));
      double alone = oracle.value(flipped(set, member)) - without;
      double after = oracle.value(flipped(set, member, other)) - oracle.value(flipped(set, other));
      if (Violation.grows(alone, after, size * largestGain)) {
        throw new Violation(set, member, other, alone, after);
      }
    }
  }

  /** No single member may improve on what the minimiser returns. */
  void requireMinimizer() {
    for (int trial = 0; trial < COSTS; trial++) {
      double[] costs = random.doubles(size, -1, 1).map(cost -> cost * largestGain).toArray();
      boolean[] best = oracle.minimize(costs.clone()).clone();
      double value = oracle.value(flipped(best));
      for (int flip = 0; flip < Math.min(size, FLIPS); flip++) {
        int k = size <= FLIPS ? flip : random.nextInt(size);
        double change = oracle.value(flipped(best, k)) - value + (best[k] ? -costs[k] : costs[k]);
        if (change < -LEEWAY * size * largestGain) {
          throw new IllegalArgumentException(
              "the function's minimize is not exact: "
                  + (best[k] ? "removing member " : "adding member ")
                  + (k + " improves its answer by " + -change)
                  + (size <= FLIPS ? " under the costs " + Arrays.toString(costs) : ""));
        }
      }
    }
  }

  private static boolean[] flipped(boolean[] set, int... members) {
    boolean[] copy = set.clone();
    for (int member : members) {
      copy[member] = !copy[member];
    }
    return copy;
  }
}
