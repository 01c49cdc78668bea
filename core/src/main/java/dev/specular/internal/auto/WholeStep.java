package dev.specular.internal.auto;

import dev.specular.internal.certificate.Certificate;
import dev.specular.internal.certificate.Quantizer;
import dev.specular.internal.certificate.Score;
import dev.specular.internal.driver.Goal;
import dev.specular.internal.driver.Step;
import dev.specular.internal.finish.FlowFinish;
import dev.specular.internal.problem.GridCuts;
import dev.specular.internal.problem.Model;
import dev.specular.internal.sweeps.Iterate;
import dev.specular.internal.sweeps.Sweeper;
import dev.specular.internal.tuning.AutoConstants;
import dev.specular.internal.util.Workers;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Sweeps over the whole problem, and tries to finish by maximum flow each time their number has
 * doubled. An attempt works on a copy, so one that fails costs the sweeps nothing but its time.
 */
final class WholeStep implements Step {
  private final Iterate iterate;
  private final Model model;
  private final Goal goal;
  private final Workers workers;
  private final Sweeper sweeper;
  private final SweepTrial trial;

  private long sweeps;
  private long nextFinish;
  private Score score = Score.ZERO;
  private double gapAtLastFinish = Double.POSITIVE_INFINITY;
  private boolean exhausted;

  /** An attempt to finish that is under way, what it has to beat, and whether it started cold. */
  private @Nullable FlowFinish finish;

  private @Nullable Certificate beforeFinish;
  private boolean cold;

  /** {@code sweeps} have already been spent on this solve. */
  WholeStep(Iterate iterate, Goal goal, Workers workers, long sweeps) {
    this.iterate = iterate;
    this.goal = goal;
    this.workers = workers;
    this.sweeps = sweeps;
    model = iterate.model();
    sweeper = Sweeper.whole(iterate, workers);
    trial = new SweepTrial(iterate, sweeper, sweeps);
    if (goal.objective().isProximal() && model.size() > AutoConstants.SMALL) {
      nextFinish =
          model.cuts() instanceof GridCuts
              ? AutoConstants.GRID_SWEEPS_BEFORE_FINISH
              : AutoConstants.GRAPH_SWEEPS_BEFORE_FINISH;
    }
  }

  /** About how many sweeps that many iterations take. */
  static long sweepsAfter(int iterations) {
    return iterations == 0
        ? 0
        : (long) Math.min(4 * Math.pow(1.5, iterations), AutoConstants.HOPELESS_SWEEPS);
  }

  @Override
  public Certificate advance() {
    if (finish != null) {
      return noted(goOn(finish, Objects.requireNonNull(beforeFinish)));
    }
    sweep();
    Certificate best = certify(iterate);
    if (!best.score().within(goal.tolerance()) && sweeps >= nextFinish) {
      nextFinish = 2 * sweeps;
      exhausted =
          sweeps > AutoConstants.HOPELESS_SWEEPS && best.score().gap() > 0.9 * gapAtLastFinish;
      gapAtLastFinish = best.score().gap();
      iterate.refresh(Workers.ALONE);
      System.arraycopy(best.set(), 0, iterate.in(), 0, model.size());
      cold = false;
      best = goOn(finishFrom(iterate), best);
    }
    return noted(best);
  }

  @Override
  public boolean isFinishing() {
    return finish != null;
  }

  private Certificate noted(Certificate certificate) {
    score = certificate.score();
    return certificate;
  }

  private void sweep() {
    int count = nextSweeps();
    double gain = sweeper.sweep(count);
    sweeps += count;
    if (goal.objective().isProximal() && sweeps < nextFinish) {
      long end = Math.min(nextFinish, sweeps + mostSweeps());
      double allowed = allowedGap();
      while (!givesUp(gain) && gain > AutoConstants.LAST_GAIN * allowed && sweeps < end) {
        gain = sweeper.sweep(1);
        allowed = Long.bitCount(sweeps) == 1 ? allowedGap() : allowed;
        sweeps++;
      }
    }
  }

  /** Brings the finish forward if the sweeps fail their trial. */
  private boolean givesUp(double gain) {
    nextFinish = trial.fails(sweeps, gain) ? sweeps : nextFinish;
    return sweeps >= nextFinish;
  }

  /** More while the goal is far, as a certificate costs about a sweep, and few when it is near. */
  private int nextSweeps() {
    boolean near = score.scale() > 0 && score.within(4 * goal.tolerance());
    double wanted =
        Math.max(goal.objective().isProximal() ? 4 : 2, (double) sweeps / (near ? 8 : 2));
    return (int) Math.min(wanted, mostSweeps());
  }

  private int mostSweeps() {
    return 1
        + (int)
            (AutoConstants.LONGEST_ITERATION
                * 2
                / (1.0 + model.cuts().flowCount() + model.terms().slots()));
  }

  private FlowFinish finishFrom(Iterate start) {
    long allowance =
        FlowFinish.edgesPerMember(model.size() > AutoConstants.SMALL ? sweeps : sweeps + 128);
    return new FlowFinish(start, goal.objective(), allowance, workers);
  }

  /** Takes an attempt one slice further, and returns the better of its result and {@code best}. */
  private Certificate goOn(FlowFinish attempt, Certificate best) {
    boolean done = attempt.advance(Math.max(AutoConstants.FLOW_SLICE, 4L * model.size()));
    finish = done ? null : attempt;
    beforeFinish = done ? null : best;
    Iterate result = attempt.result();
    Certificate found =
        goal.objective().isProximal()
            ? certify(result)
            : Certificate.ofSet(model, result.in(), result.dual(), result.s());
    Certificate better = found.score().gap() < best.score().gap() ? found : best;
    if (!done) {
      return better;
    }
    iterate.addWork(result.work());
    if (cold) {
      exhausted |= !goal.objective().isProximal() || better.score().within(1e-14);
    } else if (attempt.isComplete() && !better.score().within(goal.tolerance())) {
      // Sweeps may have moved flows so large that small costs were rounded away beside them.
      cold = true;
      return goOn(finishFrom(Iterate.cold(model)), better);
    }
    return better;
  }

  private Certificate certify(Iterate at) {
    Quantizer quantizer = Quantizer.EXACT;
    if (model.size() > AutoConstants.SMALL && goal.objective().isProximal()) {
      quantizer = Quantizer.even(Quantizer.stepFor(allowedGap(), model.size()));
    }
    return Certificate.of(model, goal.objective(), at.dual(), quantizer);
  }

  /** Until a score is known, this is guessed from how far the sweeps have moved x. */
  private double allowedGap() {
    if (score.scale() > 0) {
      return goal.tolerance() * score.scale();
    }
    return goal.tolerance() * iterate.misfit();
  }

  @Override
  public long work() {
    return iterate.work();
  }

  @Override
  public boolean exhausted() {
    return exhausted && finish == null;
  }
}
