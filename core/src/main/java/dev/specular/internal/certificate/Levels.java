package dev.specular.internal.certificate;

import dev.specular.internal.terms.Isotonic;
import dev.specular.internal.util.DoubleList;
import dev.specular.internal.util.Numbering;
import dev.specular.internal.util.Sorter;
import dev.specular.internal.util.Sum;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The distinct values of x on free elements, in decreasing order, each with the number of its
 * elements and what they add to F. Those of the blocks of a problem merge into those of the whole.
 */
public final class Levels implements Serializable {
  private static final long serialVersionUID = 1;

  private final double[] level;
  private final double[] count;
  private final double[] gain;

  private Levels(double[] level, double[] count, double[] gain) {
    this.level = level;
    this.count = count;
    this.gain = gain;
  }

  /** Also sets {@code levelOf} to each element's index among the levels, or -1 if it is pinned. */
  static Levels collect(
      double[] x, double[] termGains, double[] unary, BitSet borrowed, int[] levelOf) {
    Collector collector = new Collector();
    for (int i = 0; i < x.length; i++) {
      if (Double.isInfinite(unary[i])) {
        levelOf[i] = -1;
      } else if (borrowed.get(i)) {
        levelOf[i] = collector.add(x[i], 0, termGains[i]);
      } else {
        levelOf[i] = collector.add(x[i], 1, termGains[i] + unary[i]);
      }
    }
    int[] rank = new int[collector.count.size()];
    Levels levels = collector.sorted(rank);
    for (int i = 0; i < x.length; i++) {
      levelOf[i] = levelOf[i] < 0 ? -1 : rank[levelOf[i]];
    }
    return levels;
  }

  /** Adds the parts in the order given, so the result does not depend on who finished first. */
  public static Levels merge(List<Levels> parts) {
    Collector collector = new Collector();
    for (Levels part : parts) {
      for (int k = 0; k < part.level.length; k++) {
        collector.add(part.level[k], part.count[k], part.gain[k]);
      }
    }
    return collector.sorted(new int[collector.count.size()]);
  }

  /** What identifies a level. Adding 0 turns -0 into 0. */
  public static long key(double level) {
    return Double.doubleToRawLongBits(level + 0.0);
  }

  /** The levels themselves, in decreasing order. */
  public double[] values() {
    return level;
  }

  /** The greedy pass: the number of leading levels that make the smallest of the best sets. */
  public int bestPrefix() {
    Sum sinceBest = new Sum();
    int best = 0;
    for (int k = 0; k < level.length; k++) {
      sinceBest.add(gain[k]);
      if (sinceBest.value() < 0) {
        best = k + 1;
        sinceBest = new Sum();
      }
    }
    return best;
  }

  /** The isotonic improvement: the best new value for each level that keeps their order. */
  public double[] improved() {
    double[] sum = new double[level.length];
    Arrays.setAll(sum, k -> -gain[k]);
    double[] mass = count.clone();
    int[] end = new int[level.length];
    int pools = Isotonic.poolDecreasing(level.length, sum, mass, end);
    double[] values = new double[level.length];
    for (int pool = 0, from = 0; pool < pools; from = end[pool++]) {
      Arrays.fill(values, from, end[pool], sum[pool] / mass[pool] + 0.0);
    }
    return values;
  }

  private static final class Collector {
    private final Numbering numbering = new Numbering();
    private final DoubleList count = new DoubleList();
    private final DoubleList gain = new DoubleList();

    int add(double level, double elements, double levelGain) {
      int index = numbering.add(key(level));
      if (index == count.size()) {
        count.add(elements);
        gain.add(levelGain);
      } else {
        count.set(index, count.get(index) + elements);
        gain.set(index, gain.get(index) + levelGain);
      }
      return index;
    }

    Levels sorted(int[] rank) {
      int size = rank.length;
      double[] found = new double[size];
      Arrays.setAll(found, k -> Double.longBitsToDouble(numbering.key(k)));
      int[] order = Sorter.descending(found);
      Levels levels = new Levels(new double[size], new double[size], new double[size]);
      for (int k = 0; k < size; k++) {
        rank[order[k]] = k;
        levels.level[k] = found[order[k]];
        levels.count[k] = count.get(order[k]);
        levels.gain[k] = gain.get(order[k]);
      }
      return levels;
    }
  }
}
