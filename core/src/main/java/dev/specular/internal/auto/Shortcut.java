package dev.specular.internal.auto;

import dev.specular.internal.certificate.Certificate;
import dev.specular.internal.driver.Goal;
import dev.specular.internal.driver.Step;
import dev.specular.internal.sweeps.Iterate;
import dev.specular.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/** A faster method for one kind of problem. If it leaves a gap, {@link WholeStep} takes over. */
abstract class Shortcut implements Step {
  final Iterate iterate;
  final Goal goal;
  final Workers workers;
  private @Nullable WholeStep whole;

  Shortcut(Iterate iterate, Goal goal, Workers workers) {
    this.iterate = iterate;
    this.goal = goal;
    this.workers = workers;
  }

  /** One iteration of the method itself. */
  abstract Certificate advanceOwn();

  /** Leaves all later iterations to sweeps over the whole problem. */
  final void handOver() {
    whole = new WholeStep(iterate, goal, workers, 0);
  }

  @Override
  public final Certificate advance() {
    return whole == null ? advanceOwn() : whole.advance();
  }

  @Override
  public final long work() {
    return iterate.work();
  }

  @Override
  public final boolean exhausted() {
    return whole != null && whole.exhausted();
  }

  @Override
  public final boolean isFinishing() {
    return whole != null && whole.isFinishing();
  }
}
