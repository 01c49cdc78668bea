package dev.specular.internal.blocks.planning;

import dev.specular.internal.blocks.admm.SweepRound;
import dev.specular.internal.blocks.dual.Round;
import dev.specular.internal.blocks.finishing.Extent;
import dev.specular.internal.blocks.finishing.FinishingRound;
import dev.specular.internal.blocks.finishing.TaskAssignment;
import dev.specular.internal.blocks.layout.ProblemSize;
import dev.specular.internal.certificate.Score;
import dev.specular.internal.driver.Goal;
import dev.specular.internal.tuning.AutoConstants;

/**
 * The rounds of {@code auto} for the proximal problem of a graph with thin seams. Long sweeping
 * rounds settle the inside of each block, and between them one task solves the band around all
 * seams. If that is slow, plain reflections take over.
 */
record BandPolicy(ProblemSize size, Goal goal, SweepPolicy later) implements Policy {
  static Policy of(ProblemSize size, Goal goal, long room) {
    SweepPolicy sweeps = new SweepPolicy(size, goal, room);
    double seamSlots =
        (double) size.slots() * (double) size.sharedElements() / (double) size.elements();
    boolean thin = AutoConstants.THINNEST_BAND * seamSlots <= (double) room;
    return thin && !sweeps.fits() ? new BandPolicy(size, goal, sweeps) : sweeps;
  }

  @Override
  public Schedule start() {
    return later.start();
  }

  @Override
  public Round next(Schedule schedule) {
    if (schedule.handedOver()) {
      return later.next(schedule);
    }
    return schedule.rounds() % 2 == 0
        ? new SweepRound(AutoConstants.BAND_SWEEPS, AutoConstants.BAND_STIFFNESS, 1)
        : new FinishingRound(
            new Extent.Band(later.room() / size.blocks(), goal), TaskAssignment.ONE_TASK);
  }

  @Override
  public Schedule after(Schedule schedule, Score score, int busyBlocks) {
    if (schedule.handedOver()) {
      return later.after(schedule, score, busyBlocks).handOver();
    }
    int rounds = schedule.rounds() + 1;
    // Only the gaps after bands are compared.
    boolean band = rounds % 2 == 0;
    double gap = band ? score.gap() : schedule.gap();
    Schedule next =
        new Schedule(rounds, schedule.sweeps(), 0, 0, 0, busyBlocks, gap, score.scale());
    return band && rounds > 2 && gap > AutoConstants.STALL * schedule.gap()
        ? later.afresh(next).handOver()
        : next;
  }

  @Override
  public boolean estimatesLevels(Schedule schedule) {
    return true;
  }
}
