package dev.specular.internal.terms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Wolfe's search for the point of a polytope nearest to a target (1976). A corral is a set of
 * affinely independent points of the polytope, whose nearest combination has positive weights.
 *
 * <p>A point may be longer than the target. Its further coordinates count for nothing, and are
 * combined along with the others.
 */
public final class Corral {
  /** A share of the polytope's radius that is put down to rounding. */
  private static final double NOISE = 1e-14;

  private final double[] target;
  private final double radius;
  private final List<double[]> points = new ArrayList<>();
  private final double[] weight;
  private final double[] nearest;

  // The points, each with the radius as one more coordinate, are Q × R; both are held by column.
  // Wolfe keeps R alone, which resolves a thin polytope only to the root of the rounding error.
  private final List<double[]> q = new ArrayList<>();
  private final List<double[]> r = new ArrayList<>();

  /**
   * @param radius roughly the length of the polytope's points
   * @param capacity a corral that outgrows this starts afresh from its nearest point
   */
  public Corral(double[] target, double[] start, double radius, int capacity) {
    this.target = target;
    this.radius = radius > 0 ? radius : 1;
    nearest = start.clone();
    weight = new double[capacity];
    restart();
  }

  /** The nearest point so far. It changes with the corral. */
  public double[] nearest() {
    return nearest;
  }

  public int size() {
    return points.size();
  }

  /** A major cycle, which keeps the array. Tells whether the vertex led any nearer. */
  public boolean add(double[] vertex) {
    if (size() == weight.length) {
      restart();
    }
    if (!append(vertex)) {
      return false;
    }
    double[] move = moveToAffineNearest();
    if (move[size() - 1] <= 0) {
      remove(size() - 1);
      return false;
    }
    double[] step = Arrays.copyOf(nearest, target.length);
    while (!advance(move)) {
      move = moveToAffineNearest();
    }
    addMultiple(-1, nearest, step);
    return Math.sqrt(dot(step, step)) > NOISE * radius;
  }

  private void restart() {
    points.clear();
    q.clear();
    r.clear();
    append(nearest.clone());
    weight[0] = 1;
  }

  /** Adds a point with weight 0, unless it is affinely dependent on the others. */
  private boolean append(double[] point) {
    int last = size();
    double[] rest = Arrays.copyOf(point, target.length + 1);
    rest[target.length] = radius;
    double[] column = new double[last + 1];
    // A second pass of Gram-Schmidt removes what rounding left of the first.
    for (int pass = 0; pass < 2; pass++) {
      for (int j = 0; j < last; j++) {
        double along = dot(rest, q.get(j));
        column[j] += along;
        addMultiple(-along, q.get(j), rest);
      }
    }
    column[last] = Math.sqrt(dot(rest, rest));
    if (column[last] <= NOISE * radius) {
      return false;
    }
    Arrays.setAll(rest, i -> rest[i] / column[last]);
    weight[last] = 0;
    points.add(point);
    q.add(rest);
    r.add(column);
    return true;
  }

  /** The change of weights, with sum 0. Taken from where they stand, it mends earlier rounding. */
  private double[] moveToAffineNearest() {
    double[] way = target.clone();
    addMultiple(-1, nearest, way);
    double[] move = q.stream().mapToDouble(column -> dot(way, column)).toArray();
    double[] toSum = q.stream().mapToDouble(column -> column[target.length]).toArray();
    addMultiple(-dot(move, toSum) / dot(toSum, toSum), toSum, move);
    for (int j = size() - 1; j >= 0; j--) {
      double[] column = r.get(j);
      move[j] /= column[j];
      for (int k = 0; k < j; k++) {
        move[k] -= move[j] * column[k];
      }
    }
    return move;
  }

  /** A minor cycle: moves until a weight runs out, and tells whether none did. */
  private boolean advance(double[] move) {
    double share = 1;
    int blocking = -1;
    for (int j = 0; j < size(); j++) {
      if (weight[j] + share * move[j] < 0) {
        share = weight[j] / -move[j];
        blocking = j;
      }
    }
    double total = 0;
    for (int j = 0; j < size(); j++) {
      weight[j] = j == blocking ? 0 : Math.max(weight[j] + share * move[j], 0);
      total += weight[j];
    }
    Arrays.fill(nearest, 0);
    for (int j = 0; j < size(); j++) {
      weight[j] /= total;
      addMultiple(weight[j], points.get(j), nearest);
    }
    if (blocking >= 0) {
      remove(blocking);
    }
    return blocking < 0;
  }

  /** Drops a point, and makes R triangular again by Givens rotations. */
  private void remove(int index) {
    points.remove(index);
    r.remove(index);
    System.arraycopy(weight, index + 1, weight, index, size() - index);
    for (int j = index; j < size(); j++) {
      double length = Math.hypot(r.get(j)[j], r.get(j)[j + 1]);
      double cos = r.get(j)[j] / length;
      double sin = r.get(j)[j + 1] / length;
      for (double[] column : r.subList(j, size())) {
        rotate(cos, sin, column, j, column, j + 1);
      }
      for (int i = 0; i <= target.length; i++) {
        rotate(cos, sin, q.get(j), i, q.get(j + 1), i);
      }
    }
    q.remove(size());
  }

  private static void rotate(double cos, double sin, double[] a, int i, double[] b, int j) {
    double first = a[i];
    a[i] = cos * first + sin * b[j];
    b[j] = cos * b[j] - sin * first;
  }

  /** Over the length of {@code a}. */
  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  private static void addMultiple(double factor, double[] vector, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * vector[i];
    }
  }
}
