package dev.specular.internal.driver;

import dev.specular.internal.certificate.Certificate;
import dev.specular.internal.problem.Model;

/** Runs any method to a goal. */
public final class Driver {
  /** Sees each iteration. */
  @FunctionalInterface
  public interface Observer {
    Observer NONE = (iteration, seconds, certificate) -> true;

    /** Returns whether to go on. */
    boolean observe(int iteration, double seconds, Certificate certificate);
  }

  private Driver() {}

  public static Outcome run(Model model, Step step, Goal goal, Observer observer) {
    long started = System.nanoTime();
    Certificate best = step.advance();
    for (int iteration = 1; ; iteration++) {
      double seconds = (System.nanoTime() - started) / 1e9;
      boolean wanted = observer.observe(iteration, seconds, best);
      Ending ending = goal.ending(best.score(), iteration, seconds);
      if (ending == null && step.exhausted()) {
        ending = Ending.ROUND_LIMIT;
      }
      if (ending != null || !wanted) {
        return new Outcome(best, ending == null ? Ending.STOPPED : ending, iteration, step.work());
      }
      Certificate latest = step.advance();
      boolean setback =
          latest.score().value() > best.score().value() && !latest.score().within(goal.tolerance());
      best = setback ? best.against(model, latest.dual()) : latest;
    }
  }
}
