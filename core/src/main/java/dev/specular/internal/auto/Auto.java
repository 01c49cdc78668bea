package dev.specular.internal.auto;

import dev.specular.internal.driver.Driver;
import dev.specular.internal.driver.Goal;
import dev.specular.internal.driver.Outcome;
import dev.specular.internal.driver.Step;
import dev.specular.internal.exact.ExactFinish;
import dev.specular.internal.presolve.Capping;
import dev.specular.internal.problem.Dual;
import dev.specular.internal.problem.GridCuts;
import dev.specular.internal.problem.Model;
import dev.specular.internal.sweeps.Iterate;
import dev.specular.internal.tuning.AutoConstants;
import dev.specular.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/** The method {@code auto}: the fastest way we know to a certificate. */
public final class Auto {
  private Auto() {}

  public static Outcome solve(Model model, Goal goal, Workers workers) {
    return solve(model, goal, null, workers);
  }

  /** Caps the weights as {@link Capping} does, and solves. */
  public static Outcome solve(Model model, Goal goal, @Nullable Dual warmStart, Workers workers) {
    Model capped = Capping.of(model, goal.objective());
    return Driver.run(capped, step(capped, goal, warmStart, workers), goal, Driver.Observer.NONE);
  }

  /**
   * For a model that has been through {@link Capping}. A warm start is a dual point of the same
   * terms, under any unary costs; it is not changed.
   */
  public static Step step(Model model, Goal goal, @Nullable Dual warmStart, Workers workers) {
    Iterate start = warmStart == null ? Iterate.cold(model) : iterateAt(model, warmStart);
    return finished(start, goal, 0, workers);
  }

  /** Goes on from the dual point of a solve that was stopped after some iterations. */
  public static Step resume(Model model, Goal goal, Dual reached, int iterations, Workers workers) {
    return finished(iterateAt(model, reached), goal, iterations, workers);
  }

  private static Iterate iterateAt(Model model, Dual dual) {
    return Iterate.at(model, Capping.fit(model, dual).copy());
  }

  private static Step finished(Iterate start, Goal goal, int iterationsDone, Workers workers) {
    Model model = start.model();
    return new ExactFinish(
        model,
        goal,
        step(start, goal, iterationsDone, workers),
        iterationsDone,
        (further, dual) -> step(iterateAt(model, dual), further, 0, workers));
  }

  private static Step step(Iterate start, Goal goal, int iterationsDone, Workers workers) {
    if (!goal.objective().isProximal()) {
      if (start.model().terms().count() == 0) {
        return new FlowStep(start, goal, workers);
      }
      if (start.model().cuts() instanceof GridCuts
          && iterationsDone < AutoConstants.WORKING_SET_RESUMES) {
        return new WorkingSetStep(start, goal, workers);
      }
    }
    return new WholeStep(start, goal, workers, WholeStep.sweepsAfter(iterationsDone));
  }
}
