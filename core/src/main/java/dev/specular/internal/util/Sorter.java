package dev.specular.internal.util;

import java.util.Arrays;

/**
 * Orders indices by decreasing key, stably, and allocates only when the input outgrows it.
 *
 * <p>Keys are dealt into as many buckets as there are keys, which is linear on anything smooth.
 * What is still crowded after a few deals is merge-sorted, so the worst case is O(n log n).
 */
public final class Sorter {
  private static final int SHORT = 24;
  private static final int DEALS = 4;

  private int[] spare = new int[0];
  private final int[][] bucketEnds = new int[DEALS][0];

  /** The indices of all {@code keys}, the largest key first. */
  public static int[] descending(double[] keys) {
    int[] order = new int[keys.length];
    new Sorter().descending(keys, keys.length, order);
    return order;
  }

  /** Fills {@code order} with the indices below {@code count}, the largest key first. */
  public void descending(double[] keys, int count, int[] order) {
    if (spare.length < count) {
      spare = new int[count];
    }
    for (int i = 0; i < count; i++) {
      order[i] = i;
    }
    deal(keys, order, 0, count, 0);
  }

  private void deal(double[] keys, int[] order, int from, int to, int depth) {
    int count = to - from;
    if (count <= SHORT) {
      insert(keys, order, from, to);
      return;
    }
    double highest = keys[order[from]];
    double lowest = highest;
    for (int i = from + 1; i < to; i++) {
      double key = keys[order[i]];
      highest = key > highest ? key : highest;
      lowest = key < lowest ? key : lowest;
    }
    if (highest == lowest) {
      return;
    }
    double density = (count - 1) / (highest - lowest);
    if (depth == DEALS || !(density > 0 && density < Double.POSITIVE_INFINITY)) {
      merge(keys, order, from, to);
      return;
    }
    if (bucketEnds[depth].length <= count) {
      bucketEnds[depth] = new int[count + 1];
    }
    int[] ends = bucketEnds[depth];
    Arrays.fill(ends, 0, count + 1, 0);
    for (int i = from; i < to; i++) {
      ends[(int) ((highest - keys[order[i]]) * density) + 1]++;
    }
    for (int bucket = 0; bucket < count; bucket++) {
      ends[bucket + 1] += ends[bucket];
    }
    for (int i = from; i < to; i++) {
      spare[ends[(int) ((highest - keys[order[i]]) * density)]++] = order[i];
    }
    System.arraycopy(spare, 0, order, from, count);
    for (int bucket = 0, start = 0; bucket < count; start = ends[bucket++]) {
      if (ends[bucket] - start > SHORT) {
        deal(keys, order, from + start, from + ends[bucket], depth + 1);
      }
    }
    insert(keys, order, from, to);
  }

  private void merge(double[] keys, int[] order, int from, int to) {
    if (to - from <= SHORT) {
      insert(keys, order, from, to);
      return;
    }
    int middle = (from + to) >>> 1;
    merge(keys, order, from, middle);
    merge(keys, order, middle, to);
    int leftCount = middle - from;
    System.arraycopy(order, from, spare, 0, leftCount);
    for (int left = 0, right = middle, out = from; left < leftCount; out++) {
      boolean takeRight = right < to && keys[order[right]] > keys[spare[left]];
      order[out] = takeRight ? order[right++] : spare[left++];
    }
  }

  private static void insert(double[] keys, int[] order, int from, int to) {
    for (int i = from + 1; i < to; i++) {
      int index = order[i];
      double key = keys[index];
      int place = i;
      for (; place > from && keys[order[place - 1]] < key; place--) {
        order[place] = order[place - 1];
      }
      order[place] = index;
    }
  }
}
