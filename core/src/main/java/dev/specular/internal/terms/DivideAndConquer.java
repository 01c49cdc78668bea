package dev.specular.internal.terms;

import dev.specular.internal.util.Roots;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Minimises f(x) + Σ hᵢ(xᵢ), for smooth and strictly convex hᵢ, in O(min(n, log 1/ε)) rounds of
 * discrete minimisation (Jegelka, Bach and Sra, 2013).
 *
 * <p>The elements stand in a row of pieces, by decreasing x. A round picks a level λ for every open
 * piece and finds the elements above it. Rounds take turns: an <em>unbalanced</em> one tries the
 * level that the piece would have as a whole, and so closes or splits it; a <em>balanced</em> one
 * halves the interval that holds its values.
 */
public final class DivideAndConquer {
  /** A share of a sum that is put down to rounding. */
  private static final double NOISE = 1e-14;

  /** Slopes are cut off here, so that sums and squares of them stay finite. */
  private static final double STEEPEST = 1e100;

  /** The derivatives of the hᵢ. */
  @FunctionalInterface
  public interface Slopes {
    double at(int element, double x);
  }

  /** The submodular function F. */
  public interface Divisible {
    /** As {@link Term#greedy}. */
    void greedy(int[] order, double[] vertex);

    /**
     * Marks {@code in}, for each piece, a subset T that minimises F(all before the piece, and T) +
     * costs(T). Entries outside the pieces mean nothing in either array.
     */
    void minimize(int[] order, List<Piece> pieces, double[] costs, boolean[] in);
  }

  /** The places {@code from} to {@code to} of the row, whose x lie between two levels. */
  public record Piece(int from, int to, double low, double high) {}

  private final Divisible function;
  private final Slopes slopes;
  private final int[] order;
  private final double[] gains;
  private final double[] costs;
  private final boolean[] in;
  private final double[] x;
  private List<Piece> open = new ArrayList<>();
  private int rounds;

  /** Every marginal gain of element i lies between {@code least[i]} and {@code most[i]}. */
  public DivideAndConquer(Divisible function, Slopes slopes, double[] least, double[] most) {
    this.function = function;
    this.slopes = slopes;
    int size = least.length;
    order = new int[size];
    Arrays.setAll(order, i -> i);
    gains = new double[size];
    costs = new double[size];
    in = new boolean[size];
    x = new double[size];
    if (size > 0) {
      function.greedy(order, gains);
      keep(new Piece(0, size, -outermost(-1, most), outermost(1, least)));
    }
  }

  /** The largest {@code side} × x that any element can have, given these bounds on its gain. */
  private double outermost(int side, double[] bound) {
    return Roots.ofRising(
        level -> {
          double lowest = Double.POSITIVE_INFINITY;
          for (int i = 0; i < bound.length; i++) {
            lowest = Math.min(lowest, side * (slope(i, side * level) + bound[i]));
          }
          return lowest;
        });
  }

  public boolean isDone() {
    return open.isEmpty();
  }

  /** The solution; until it {@link #isDone}, the best that is constant on every piece. */
  public double[] x() {
    return x;
  }

  public void round() {
    List<Piece> pieces = open;
    boolean balanced = rounds++ % 2 == 1;
    double[] levels = new double[pieces.size()];
    for (int p = 0; p < levels.length; p++) {
      Piece piece = pieces.get(p);
      double middle = piece.low() / 2 + piece.high() / 2;
      levels[p] = balanced && Double.isFinite(middle) ? middle : x[order[piece.from()]];
      for (int k = piece.from(); k < piece.to(); k++) {
        costs[order[k]] = slope(order[k], levels[p]);
      }
    }
    function.minimize(order, pieces, costs, in);
    int[] cuts = pieces.stream().mapToInt(this::moveChosenFirst).toArray();
    function.greedy(order, gains);
    open = new ArrayList<>();
    for (int p = 0; p < levels.length; p++) {
      divide(pieces.get(p), cuts[p], levels[p]);
    }
  }

  private int moveChosenFirst(Piece piece) {
    int cut = piece.from();
    for (int k = piece.from(); k < piece.to(); k++) {
      int element = order[k];
      if (in[element]) {
        order[k] = order[cut];
        order[cut++] = element;
      }
    }
    return cut;
  }

  private void divide(Piece piece, int cut, double level) {
    double whole = x[order[piece.from()]];
    if (worth(piece.from(), cut) < 0 && worth(cut, piece.to()) > 0) {
      keep(new Piece(piece.from(), cut, level, piece.high()));
      keep(new Piece(cut, piece.to(), piece.low(), level));
    } else if (whole > level) {
      open.add(new Piece(piece.from(), piece.to(), level, piece.high()));
    } else if (whole < level) {
      open.add(new Piece(piece.from(), piece.to(), piece.low(), level));
    }
  }

  /** What these places add to F + costs, or 0 if that is within rounding. */
  private double worth(int from, int to) {
    double sum = 0;
    double size = 0;
    for (int k = from; k < to; k++) {
      sum += gains[order[k]] + costs[order[k]];
      size += Math.abs(gains[order[k]]) + Math.abs(costs[order[k]]);
    }
    return Math.abs(sum) > NOISE * size ? sum : 0;
  }

  /** Gives a new piece the level that it has as a whole, and opens it if it may yet split. */
  private void keep(Piece piece) {
    double whole =
        Roots.ofRising(
            level -> {
              double sum = 0;
              for (int k = piece.from(); k < piece.to(); k++) {
                sum += gains[order[k]] + slope(order[k], level);
              }
              return sum;
            });
    if (Double.isInfinite(whole)) {
      throw new IllegalArgumentException(
          "there is no minimum: the objective falls for ever as x goes to " + whole);
    }
    for (int k = piece.from(); k < piece.to(); k++) {
      x[order[k]] = whole;
    }
    if (piece.to() - piece.from() > 1 && piece.high() - piece.low() > NOISE * Math.abs(whole)) {
      open.add(piece);
    }
  }

  private double slope(int element, double level) {
    return Math.max(-STEEPEST, Math.min(slopes.at(element, level), STEEPEST));
  }
}
