package dev.specular.internal.blocks.discharge;

import dev.specular.internal.blocks.dual.DualState;
import dev.specular.internal.blocks.dual.PrimalRule;
import dev.specular.internal.blocks.dual.Round;
import dev.specular.internal.blocks.dual.SolveState;
import dev.specular.internal.blocks.dual.SyncedBlock;
import dev.specular.internal.blocks.finishing.FinishingRound;
import dev.specular.internal.blocks.finishing.TaskAssignment;
import dev.specular.internal.blocks.layout.Block;
import dev.specular.internal.blocks.protocol.Blocks;
import dev.specular.internal.tuning.AutoConstants;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Region discharge (Shekhovtsov and Hlaváč, 2011), for a discrete problem whose terms all have
 * gadgets. It is push-relabel on the shared elements, with a maximum flow in a block for a push.
 *
 * <p>Each shared element's supply goes to a block in which it is nearest to demand. A block meets
 * what it can of its own demand, then sends the rest to its shared elements, the nearest first.
 * Distances never fall, and supply that does not move nearer sees its own rise, so the rounds end:
 * then no supply can reach demand, and the elements that cannot are a minimiser.
 *
 * <p>On a graph the rounds also trace the supply's {@link Reach}. Once its live edges fit one task,
 * a finishing round on them takes the place of all further rounds.
 *
 * @param coarse see {@link SeamGroups}
 * @param cold whether a first round drops the flow that it finds
 * @param opening whether this is a solve's first such round. Only that one starts a trace, so there
 *     is one finishing round at most.
 * @param room the most slots that one task can finish
 */
public record DischargeRound(boolean coarse, boolean cold, boolean opening, long room)
    implements Round {
  @Override
  public void run(Blocks<SolveState> blocks, @Nullable PrimalRule better) {
    next(blocks.ask(synced -> Report.of(SyncedBlock.of(synced), coarse))).run(blocks, better);
  }

  private Round next(List<Report> reports) {
    List<SeamGroups> seams = reports.stream().map(Report::seams).toList();
    // A gap with no supply on its way is rounding in the supplies, which starting afresh sheds.
    if (seams.stream().noneMatch(block -> block.busy)) {
      return (Round.Local) synced -> Discharge.first(synced, cold, opening && room > 0);
    }
    boolean traces = reports.stream().allMatch(Report::traced);
    boolean fits = reports.stream().mapToLong(Report::liveSlots).sum() <= room;
    if (traces && fits && reports.stream().allMatch(Report::tried)) {
      long untraced = reports.stream().mapToLong(Report::untracedEntries).sum();
      if (untraced == 0) {
        return new FinishingRound(new LiveEdges(), TaskAssignment.ONE_TASK);
      }
      if (untraced
          < AutoConstants.NEARLY_TRACED
              * (double) reports.stream().mapToLong(Report::entries).sum()) {
        return (Round.Local) synced -> Discharge.trace(synced);
      }
    }
    return new Next(new SeamDistances(seams), coarse, traces, !fits);
  }

  /** What the driver needs of a block to plan a round. */
  private record Report(
      SeamGroups seams,
      long entries,
      boolean tried,
      boolean traced,
      long liveSlots,
      long untracedEntries)
      implements Serializable {
    static Report of(SyncedBlock synced, boolean coarse) {
      SeamGroups seams = new SeamGroups(synced, coarse);

      return synced.state() instanceof DischargeState state
          ? new Report(
              seams,
              state.entries(),
              !state.untried,
              state.reach.isTraced(),
              state.reach.slots,
              state.untracedEntries(synced))
          : new Report(seams, 0, false, false, 0, 0);
    }
  }

  /** A trace only grows, so one that is too large starts afresh, from what supply is left. */
  private record Next(SeamDistances distances, boolean coarse, boolean traces, boolean afresh)
      implements Round.Local {
    @Override
    public DualState step(SyncedBlock synced) {
      Block block = synced.block();
      DischargeState last = (DischargeState) synced.state();
      double[] supply = last.supply.clone();
      int[] targets = new int[block.sharedCount()];
      for (int k = 0; k < targets.length; k++) {
        long seam = SeamGroups.of(synced, k, coarse);
        boolean holds = distances.holder(seam) == block.number();
        // A block gains nothing from its own old distance, and would raise it by only 1 a round.
        targets[k] = distances.distance(seam, holds && !coarse && block.copies()[k] == 2);
        supply[block.shared()[k]] = holds ? DischargeState.totalSupply(synced, k) : 0;
      }
      boolean[] entries =
          afresh ? new boolean[targets.length] : DischargeState.reachedAnywhere(synced);
      return Discharge.next(
          block, last, supply, targets, k -> last.room(synced, k), traces ? entries : null);
    }
  }
}
