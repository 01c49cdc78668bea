package dev.specular.internal.terms;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** Any submodular function of a few members, as a table. Projection is Fujishige-Wolfe. */
public final class SmallSupport implements Term {
  /** A table for this many members takes 8 MB. */
  public static final int MAX_SIZE = 20;

  private static final long serialVersionUID = 1;

  /** Wolfe's method takes a few cycles for each member; only rounding could take this many. */
  private static final int CYCLES_PER_MEMBER = 50;

  private final int size;

  /** Bit k of an index says whether member k is in the set. */
  private final double[] table;

  private SmallSupport(int size, double[] table) {
    this.size = size;
    this.table = table;
  }

  /**
   * Tabulates a function of at most {@link #MAX_SIZE} members.
   *
   * @throws Violation if it is not submodular
   */
  public static SmallSupport of(int size, ToDoubleFunction<boolean[]> function) {
    double[] table = new double[1 << size];
    for (int set = 0; set < table.length; set++) {
      table[set] = function.applyAsDouble(members(set, size));
    }
    double scale = Violation.scaleOf(table);
    for (int first = 0; first < size; first++) {
      for (int second = 0; second < first; second++) {
        int a = 1 << first;
        int b = 1 << second;
        for (int set = 0; set < table.length; set = ((set | a | b) + 1) & ~(a | b)) {
          double alone = table[set | a] - table[set];
          double after = table[set | a | b] - table[set | b];
          if (Violation.grows(alone, after, scale)) {
            throw new Violation(members(set, size), first, second, alone, after);
          }
        }
      }
    }
    return new SmallSupport(size, table);
  }

  private static boolean[] members(int set, int size) {
    boolean[] in = new boolean[size];
    for (int k = 0; k < size; k++) {
      in[k] = (set >> k & 1) != 0;
    }
    return in;
  }

  @Override
  public DoubleStream parameters() {
    return Arrays.stream(table);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public double value(boolean[] in) {
    int set = 0;
    for (int k = 0; k < size; k++) {
      set |= in[k] ? 1 << k : 0;
    }
    return table[set];
  }

  @Override
  public void greedy(int[] order, double[] vertex) {
    for (int k = 0, set = 0; k < size; set |= 1 << order[k++]) {
      vertex[order[k]] = table[set | 1 << order[k]] - table[set];
    }
  }

  @Override
  public void project(double[] z, double[] y, Workspace workspace) {
    double gain = largestGain();
    double[] target = Rescaling.of(z, size, gain, workspace);
    Corral corral = new Corral(target, vertexToward(target, workspace), gain, size + 1);
    double[] x = workspace.doubles(0, size);
    for (int cycle = 0; cycle < CYCLES_PER_MEMBER * size; cycle++) {
      for (int i = 0; i < size; i++) {
        x[i] = target[i] - corral.nearest()[i];
      }
      if (!corral.add(vertexToward(x, workspace))) {
        break;
      }
    }
    System.arraycopy(corral.nearest(), 0, y, 0, size);
  }

  private double[] vertexToward(double[] direction, Workspace workspace) {
    int[] order = workspace.ints(0, size);
    workspace.sorter().descending(direction, size, order);
    double[] vertex = new double[size];
    greedy(order, vertex);
    return vertex;
  }

  @Override
  public double largestGain() {
    int all = table.length - 1;
    double largest = 0;
    for (int member = 1; member <= all; member <<= 1) {
      largest = Math.max(largest, Math.max(table[member], table[all ^ member] - table[all]));
    }
    return largest;
  }
}
