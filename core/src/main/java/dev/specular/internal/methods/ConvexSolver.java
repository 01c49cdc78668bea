package dev.specular.internal.methods;

import dev.specular.internal.certificate.Auditor;
import dev.specular.internal.certificate.Certificate;
import dev.specular.internal.certificate.Score;
import dev.specular.internal.driver.Ending;
import dev.specular.internal.driver.Goal;
import dev.specular.internal.driver.Outcome;
import dev.specular.internal.problem.Dual;
import dev.specular.internal.problem.Model;
import dev.specular.internal.terms.DivideAndConquer;
import dev.specular.internal.terms.DivideAndConquer.Piece;
import dev.specular.internal.terms.DivideAndConquer.Slopes;
import dev.specular.internal.terms.Workspace;
import dev.specular.internal.tuned.Auto;
import dev.specular.internal.util.Roots;
import dev.specular.internal.util.Sum;
import dev.specular.internal.util.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Minimises f(x) + Σ hᵢ(xᵢ) for a whole problem by divide and conquer, with one discrete solve a
 * round. The search sees only the free elements, numbered from 0.
 */
public final class ConvexSolver implements DivideAndConquer.Divisible {
  /** A wrong split is never undone, so the discrete solves go close to rounding. */
  public static final double TOLERANCE = 1e-12;

  /** {@code x} is infinite where pinned; {@code extension} is f(x), with those entries as 0. */
  public record Answer(
      double[] x, double extension, Dual dual, double gap, Ending ending, int rounds, long work) {}

  private final Model model;
  private final Slopes slopes;
  private final Goal goal;
  private final Workers workers;
  private final int[] free;
  private final long started = System.nanoTime();
  private Ending ending = Ending.OPTIMAL;
  private long work;

  private ConvexSolver(Model model, Slopes slopes, Goal goal, Workers workers) {
    this.model = model;
    this.slopes = slopes;
    this.goal = goal;
    this.workers = workers;
    free = IntStream.range(0, model.size()).filter(i -> !isPinned(i)).toArray();
  }

  /** The goal's tolerance holds for every discrete solve, and its limits for the rounds. */
  public static Answer solve(Model model, Slopes slopes, Goal goal, Workers workers) {
    return new ConvexSolver(model, slopes, goal, workers).solve();
  }

  private Answer solve() {
    double[] most = new double[free.length];
    Arrays.fill(most, Model.levelBound(model.unary(), model.cuts(), model.terms()));
    DivideAndConquer search =
        new DivideAndConquer(
            this, (k, x) -> slopes.at(free[k], x), Certificate.negated(most), most);
    int rounds = 0;
    for (; !search.isDone() && rounds < goal.maxIterations() && secondsLeft() > 0; rounds++) {
      search.round();
    }
    if (!search.isDone()) {
      ending = rounds < goal.maxIterations() ? Ending.TIME_LIMIT : Ending.ROUND_LIMIT;
    }
    double[] x = Certificate.negated(model.unary());
    for (int k = 0; k < free.length; k++) {
      x[free[k]] = search.x()[k];
    }
    return certify(x, rounds);
  }

  /**
   * At the solution −h′(x) is a base, and one more discrete solve finds it as s = u + Σ y_j. The
   * gap is f(x) − sᵀx, plus at most (h′(x) + s)(x − t) for each element, where h′(t) = −s.
   */
  private Answer certify(double[] x, int rounds) {
    double[] tilted = model.unary().clone();
    double reach = 0;
    for (int i : free) {
      tilted[i] += slopes.at(i, x[i]);
      reach = Math.max(reach, Math.abs(x[i]));
    }
    Dual dual = minimize(model.withUnary(tilted)).dual();
    double[] s = model.residual(dual);
    double pinLevel = model.pinLevel() > 0 ? Math.nextUp(reach) : 0;
    double[] point = new double[x.length];
    Arrays.setAll(point, i -> isPinned(i) ? Math.copySign(pinLevel, x[i]) : x[i]);
    // Against the residual −x, the proximal gap is the terms' slack alone.
    Score proximal =
        new Auditor(new Model(model.unary(), model.cuts(), model.terms(), pinLevel))
            .ofPoint(point, dual, Certificate.negated(point));
    Sum extension = new Sum();
    extension.add(proximal.value());
    double gap = proximal.gap();
    for (int i : free) {
      extension.add(-x[i] * x[i] / 2);
      double excess = slopes.at(i, x[i]) + s[i];
      gap +=
          excess == 0 ? 0 : Math.abs(excess * Roots.ofRising(d -> slopes.at(i, x[i] + d) + s[i]));
    }
    return new Answer(x, extension.value(), dual, gap, ending, rounds, work);
  }

  @Override
  public void greedy(int[] order, double[] vertex) {
    double[] height = Arrays.stream(ranks(order)).mapToDouble(rank -> -rank).toArray();
    double[] gains = model.unary().clone();
    model.cuts().addGains(height, gains);
    double[] y = new double[model.terms().slots()];
    model.terms().greedy(height, y, new Workspace());
    model.terms().scatter(y, gains);
    Arrays.setAll(vertex, k -> gains[free[k]]);
  }

  @Override
  public void minimize(int[] order, List<Piece> pieces, double[] costs, boolean[] in) {
    int[] rank = ranks(order);
    boolean[] open = new boolean[model.size()];
    double[] unary = new double[model.size()];
    for (Piece piece : pieces) {
      for (int place = piece.from(); place < piece.to(); place++) {
        int element = free[order[place]];
        rank[element] = piece.from();
        open[element] = true;
        unary[element] = model.unary()[element] + costs[order[place]];
      }
    }
    boolean[] best = minimize(Minors.of(model, rank, open, unary)).set();
    for (int k = 0; k < free.length; k++) {
      in[k] = best[free[k]];
    }
  }

  private Certificate minimize(Model discrete) {
    Goal inner = Goal.of(false).withTolerance(goal.tolerance()).withSeconds(secondsLeft());
    Outcome outcome = Auto.solve(discrete, inner, workers);
    ending = ending == Ending.OPTIMAL ? outcome.ending() : ending;
    work += outcome.work();
    return outcome.certificate();
  }

  /** Each free element's place in the order; pinned ones come before or after them all. */
  private int[] ranks(int[] order) {
    int[] rank = new int[model.size()];
    Arrays.setAll(rank, i -> model.unary()[i] < 0 ? -1 : free.length);
    for (int place = 0; place < order.length; place++) {
      rank[free[order[place]]] = place;
    }
    return rank;
  }

  private boolean isPinned(int element) {
    return Double.isInfinite(model.unary()[element]);
  }

  private double secondsLeft() {
    return goal.seconds() - (System.nanoTime() - started) / 1e9;
  }
}
