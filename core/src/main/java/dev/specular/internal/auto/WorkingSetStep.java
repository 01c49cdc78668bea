package dev.specular.internal.auto;

import dev.specular.internal.certificate.Certificate;
import dev.specular.internal.driver.Goal;
import dev.specular.internal.sweeps.Iterate;
import dev.specular.internal.tuning.AutoConstants;
import dev.specular.internal.util.Workers;
import dev.specular.internal.workingset.WorkingSet;

/**
 * The discrete problem of a grid with regions, in three stages. Sweeps over the working set nearly
 * always close the gap. What they leave is cut out and solved exactly, with a margin that doubles
 * until that works. If the margin comes to cover the grid, {@link WholeStep} takes over.
 */
final class WorkingSetStep extends Shortcut {
  private static final int WIDEST = 1 << 24;

  private final WorkingSet workingSet;

  private int phase;
  private int margin = 1;
  private boolean finishing;
  private double allowedGap;

  WorkingSetStep(Iterate iterate, Goal goal, Workers workers) {
    super(iterate, goal, workers);
    workingSet = new WorkingSet(iterate, workers);
  }

  @Override
  Certificate advanceOwn() {

    workingSet.findGap(!finishing, allowedGap);
    if (phase == 0 && !finishing) {
      workingSet.projectCutEdges();
    }

    long stop = iterate.work() + AutoConstants.LONGEST_ITERATION;
    while (!workingSet.isSettled() && iterate.work() < stop && phase < AutoConstants.PHASES) {
      workingSet.sweep(phase);
      phase++;
    }
    while (!workingSet.isSettled() && iterate.work() < stop) {
      if (!finishing) {
        finishing = true;
        allowedGap = goal.tolerance() * certify().score().scale() / 2;
        workingSet.findGap(false, allowedGap);
      } else if (margin < WIDEST && workingSet.share(margin) < 1) {
        workingSet.finish(margin, allowedGap / 2);
        margin *= 2;
      } else {
        return takeWhole();
      }
    }
    Certificate certificate = certify();
    if (workingSet.isSettled() && !certificate.score().within(goal.tolerance())) {
      // No patch shows a gap and the certificate does: rounding has hidden the gap.
      return takeWhole();
    }
    return certificate;
  }

  private Certificate takeWhole() {
    iterate.refresh(workers);
    handOver();
    return advance();
  }

  private Certificate certify() {
    iterate.refresh(workers);
    return Certificate.ofSet(
        iterate.model(), iterate.in().clone(), iterate.dual(), iterate.s(), workers);
  }
}
