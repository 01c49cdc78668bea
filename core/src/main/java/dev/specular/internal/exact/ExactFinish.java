package dev.specular.internal.exact;

import dev.specular.internal.certificate.Certificate;
import dev.specular.internal.certificate.Score;
import dev.specular.internal.driver.Goal;
import dev.specular.internal.driver.Step;
import dev.specular.internal.problem.Dual;
import dev.specular.internal.problem.Model;
import dev.specular.internal.util.Dyadic;
import dev.specular.internal.util.Sum;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * Lets a method run, and finishes in exact arithmetic where rounding stops it short of its goal, or
 * where it meets the goal and still leaves the answer open. Ordinary problems never get that far.
 */
public final class ExactFinish implements Step {
  /**
   * A problem of up to this load is finished exactly in less time than a few sweeps take to set up.
   */
  private static final long TINY = 256;

  /** One of up to this load takes a few milliseconds. */
  private static final long SMALL = 8192;

  /** A small problem that is not solved after this many iterations is held up by rounding. */
  private static final int PATIENCE = 8;

  /** A small problem's value is worked out exactly if it may be off by this share of itself. */
  private static final double VALUE_ERROR = 1e-11;

  /** For a problem too large for integers, the method goes on this long, to this tolerance. */
  private static final int FURTHER_ITERATIONS = 16;

  private static final double FURTHER_TOLERANCE = 1e-16;

  private final Model model;
  private final Goal goal;
  private final Step method;
  private final BiFunction<Goal, Dual, Step> restart;
  private int iterations;
  private boolean tried;
  private long work;

  /**
   * {@code restart} makes the same method for another goal, from a dual point that it keeps intact.
   */
  public ExactFinish(
      Model model,
      Goal goal,
      Step method,
      int iterationsDone,
      BiFunction<Goal, Dual, Step> restart) {
    iterations = iterationsDone;
    this.model = model;
    this.goal = goal;
    this.method = method;
    this.restart = restart;
  }

  @Override
  public Certificate advance() {
    Certificate found = method.advance();
    iterations++;
    boolean met = found.score().within(goal.tolerance());
    if (tried || !(met ? leavesAnswerOpen(found.score()) : isStuck())) {
      return found;
    }
    tried = true;
    // Flows that fell short may hold huge circulations, whose rounding would spoil the dual point.
    double[] flows = met ? found.dual().flows() : new double[model.cuts().flowCount()];
    return CutGraph.of(model)
        .<ExactSolver>map(graph -> new ExactFlow(model, graph, flows))
        .or(() -> Enumeration.of(model))
        .flatMap(solver -> finish(solver, found))
        .orElseGet(() -> met ? goFurther(found) : found);
  }

  @Override
  public long work() {
    return method.work() + work;
  }

  @Override
  public boolean exhausted() {
    return method.exhausted();
  }

  @Override
  public boolean isFinishing() {
    return method.isFinishing();
  }

  private boolean isStuck() {
    // Even the exact x has a gap once it is rounded.
    boolean attainable = goal.tolerance() > 0 || !goal.objective().isProximal();
    return attainable && (method.exhausted() || (model.load() <= SMALL && iterations >= PATIENCE));
  }

  private boolean leavesAnswerOpen(Score score) {
    double standard = goal.objective().defaultTolerance();
    if (score.gap() > score.allowedGap(Math.max(goal.tolerance(), standard))) {
      return true;
    }
    if (goal.tolerance() > standard) {
      return false;
    }
    if (model.load() <= SMALL && score.valueError() > VALUE_ERROR * Math.abs(score.value())) {
      return true;
    }
    return !goal.objective().isProximal()
        && score.gap() > 0
        && (model.load() <= TINY || Dwarfing.hidesDetail(model, score, score.gap()));
  }

  private Optional<Certificate> finish(ExactSolver solver, Certificate found) {
    Optional<Certificate> exact =
        goal.objective().isProximal()
            ? solver.minimizeProximal().map(x -> ofPoint(x, solver.dual(found.dual())))
            : solver.minimize(found.set()).map(in -> ofSet(in, solver.dual(found.dual())));
    work += solver.work();
    return exact;
  }

  private Certificate ofSet(boolean[] in, Dual dual) {
    Dyadic minimum = ExactValue.unrounded(model, in);
    double value = minimum.rounded();
    boolean roundedUp = !Double.isFinite(value) || Dyadic.of(value).minus(minimum).signum() > 0;
    return Certificate.ofSet(model, in, dual, model.residual(dual))
        .proved(value, roundedUp ? Math.ulp(value) / 2 : 0, 0);
  }

  /**
   * The minimum is −½‖x‖². Rounding keeps the order of x, and on that cone the objective rises by
   * just half the squared distance.
   */
  private Certificate ofPoint(double[] x, Dual dual) {
    Sum value = new Sum();
    double gap = 0;
    for (int i = 0; i < x.length; i++) {
      if (Double.isInfinite(model.unary()[i])) {
        x[i] = Math.copySign(model.pinLevel(), -model.unary()[i]);
      } else {
        value.add(-x[i] * x[i] / 2);
        gap += Math.ulp(x[i]) * Math.ulp(x[i]) / 4;
      }
    }
    return Certificate.ofPoint(model, x, dual, model.residual(dual))
        .proved(value.value(), value.value() == 0 ? 0 : 5 * Math.ulp(value.value()), gap);
  }

  /** Goes on in floating point, whose errors stay near the huge weights that cause them. */
  private Certificate goFurther(Certificate found) {
    if (!isCoarse(found.score())) {
      return found;
    }
    Step further = restart.apply(goal.withTolerance(FURTHER_TOLERANCE), found.dual());
    Certificate best = found;
    for (int k = 0; k < FURTHER_ITERATIONS && isCoarse(best.score()) && !further.exhausted(); k++) {
      Certificate next = further.advance();
      if (next.score().measuredGap() < best.score().measuredGap()) {
        // The next iteration may change the method's own arrays.
        Dual dual = next.dual().copy();
        best = Certificate.ofSet(model, next.set().clone(), dual, model.residual(dual));
      }
    }
    work += further.work();
    return best;
  }

  private boolean isCoarse(Score score) {
    return !goal.objective().isProximal()
        && goal.tolerance() <= goal.objective().defaultTolerance()
        && Dwarfing.hidesDetail(model, score, score.measuredGap());
  }
}
