package dev.specular.internal.blocks.admm;

import dev.specular.internal.blocks.dual.DualState;
import dev.specular.internal.blocks.dual.PlainState;
import dev.specular.internal.blocks.dual.PrimalRule;
import dev.specular.internal.blocks.dual.Round;
import dev.specular.internal.blocks.dual.SyncedBlock;
import dev.specular.internal.blocks.layout.Block;
import dev.specular.internal.certificate.Score;
import dev.specular.internal.problem.Model;
import dev.specular.internal.sweeps.Iterate;
import dev.specular.internal.tuning.AutoConstants;
import dev.specular.internal.util.Workers;
import dev.specular.internal.workingset.WorkingSet;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A {@link SweepRound} for a grid's discrete problem: each tile sweeps only around its gap, and one
 * with no gap and no disputed seam does nothing.
 *
 * @param firstPhase where the working set's schedule starts; later phases sweep wider and longer
 * @param allowedGap the gap that one block may ignore
 * @param givesUp whether to stop if the first phases only spread the gap, as where flow must travel
 */
public record WorkingSetRound(
    int firstPhase, int phases, double stiffness, double allowedGap, boolean givesUp)
    implements Round.Local {
  @Override
  public DualState step(SyncedBlock synced) {
    Block block = synced.block();
    if (!(synced.state() instanceof WorkingSetState last)) {
      return sweep(synced, Coupling.equalShares(synced, stiffness), new int[0]);
    }
    Coupling coupling = Coupling.next(synced, stiffness);
    int[] disputed = disputed(synced, coupling);
    if (!last.settled || disputed.length > 0) {
      return sweep(synced, coupling, disputed);
    }
    Score score =
        last.restingScore != null ? last.restingScore : new PrimalRule.Labels().score(synced);
    return new WorkingSetState(block, last.plain(), coupling, true, score);
  }

  private DualState sweep(SyncedBlock synced, Coupling coupling, int[] disputed) {
    Iterate iterate = coupling.iterate(synced, false);
    iterate.relabel();
    if (givesUp && hasFewCosts(synced.block().model())) {
      return new WorkingSetState(
          synced.block(),
          new PlainState(synced.block(), iterate.dual(), iterate.in()),
          coupling,
          false);
    }
    WorkingSet workingSet = new WorkingSet(iterate, Workers.ALONE);
    workingSet.findGap(true, allowedGap);
    if (firstPhase == 0) {
      workingSet.projectCutEdges();
    }
    for (int element : disputed) {
      workingSet.include(element);
    }
    double before = workingSet.share(0);
    for (int phase = 0; phase < phases && !workingSet.isSettled(); phase++) {
      workingSet.sweep(firstPhase + phase);
      if (givesUp && phase + 1 == AutoConstants.TRIAL_PHASES && workingSet.share(0) > before) {
        break;
      }
    }
    PlainState plain = new PlainState(synced.block(), iterate.dual(), iterate.in());
    return new WorkingSetState(synced.block(), plain, coupling, workingSet.isSettled());
  }

  /** Whether it is a cut in which flow must cross cells with no cost, as between strokes. */
  private static boolean hasFewCosts(Model model) {
    return model.terms().count() == 0
        && Arrays.stream(model.unary()).filter(cost -> cost != 0).count()
            < AutoConstants.FEW_COSTS * model.size();
  }

  /**
   * The shared elements on whose sign the blocks do not yet agree. A block must sweep these even
   * while it has no gap of its own, or it answers a round late and their labels oscillate.
   */
  private static int[] disputed(SyncedBlock synced, Coupling coupling) {
    int[] shared = synced.block().shared();
    return IntStream.range(0, shared.length)
        .filter(
            k ->
                coupling.residual(synced.state(), k) < 0 != synced.state().in()[shared[k]]
                    || synced.isContested(k))
        .map(k -> shared[k])
        .toArray();
  }
}
