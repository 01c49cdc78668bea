package dev.specular.internal.terms;

import dev.specular.internal.util.Sorter;

/** Scratch memory for one thread, so that projections allocate nothing once it has grown. */
public final class Workspace {
  private static final int ARRAYS = 8;

  private final Sorter sorter = new Sorter();
  private final ChainSolver chainSolver = new ChainSolver();
  private final double[][] doubles = new double[ARRAYS][0];
  private final int[][] ints = new int[ARRAYS][0];

  public Sorter sorter() {
    return sorter;
  }

  public ChainSolver chainSolver() {
    return chainSolver;
  }

  /** Scratch array number {@code which}, with stale contents and at least the given length. */
  public double[] doubles(int which, int length) {
    if (doubles[which].length < length) {
      doubles[which] = new double[length + length / 4];
    }
    return doubles[which];
  }

  /** As {@link #doubles}, for integers. */
  public int[] ints(int which, int length) {
    if (ints[which].length < length) {
      ints[which] = new int[length + length / 4];
    }
    return ints[which];
  }
}
