package dev.specular.internal.blocks.planning;

import dev.specular.internal.blocks.discharge.DischargeRound;
import dev.specular.internal.blocks.dual.Round;
import dev.specular.internal.blocks.layout.ProblemSize;
import dev.specular.internal.certificate.Score;
import dev.specular.internal.tuning.AutoConstants;

/**
 * Reflections and finishing rounds for as long as the gap says that they pay, then region discharge
 * to the end.
 *
 * @param first the policy of the earlier rounds
 */
record DischargePolicy(ProblemSize size, Policy first, long room) implements Policy {
  @Override
  public Schedule start() {
    return first.start();
  }

  @Override
  public Round next(Schedule schedule) {
    // Where nearly all elements are shared, there would be a seam for nearly every pair of levels.
    boolean coarse = size.blocks() > AutoConstants.FEW_BLOCKS && hasWideSeams();
    // Sweeps that gained next to nothing have only scattered the supply, which costs rounds.
    boolean cold =
        schedule.rounds() == 1 && schedule.gap() > AutoConstants.USELESS_GAP * schedule.scale();
    return schedule.handedOver()
        ? new DischargeRound(coarse, cold, schedule.attempts() == 0, room)
        : first.next(schedule);
  }

  @Override
  public Schedule after(Schedule schedule, Score score, int busyBlocks) {
    Schedule next = first.after(schedule, score, busyBlocks);
    if (schedule.handedOver()) {
      return next.handOver().withAttempts(schedule.attempts() + 1);
    }
    return stalls(schedule, next) ? next.handOver().withAttempts(0) : next;
  }

  @Override
  public boolean estimatesLevels(Schedule schedule) {
    return !schedule.handedOver() && first.estimatesLevels(schedule);
  }

  private boolean stalls(Schedule before, Schedule after) {
    if (size.slots() <= room) {
      // One task can finish it all, and the first policy sees to that.
      return false;
    }
    if (room == 0) {
      return true;
    }
    if (!size.grid()) {
      return graphStalls(after);
    }
    boolean finished = after.series() > before.series();
    return after.gap() > AutoConstants.SEAM_GAP * after.scale()
        || (finished && after.gap() > AutoConstants.FINISH_PAYS * before.gap())
        || after.series() >= AutoConstants.FINISHES_IN_A_SERIES;
  }

  private boolean graphStalls(Schedule after) {
    boolean tried = after.rounds() >= AutoConstants.GRAPH_TRIAL_ROUNDS;
    if (hasWideSeams()) {
      // Nearly every step of a path crosses a seam, and would cost a round of discharge.
      return (tried && after.gap() > AutoConstants.USELESS_GAP * after.scale())
          || after.series() >= AutoConstants.WIDE_SEAM_SERIES;
    }
    double most = tried ? AutoConstants.SEAM_GAP : AutoConstants.USELESS_GAP;
    return after.gap() > most * after.scale() || after.series() >= AutoConstants.GRAPH_SERIES;
  }

  private boolean hasWideSeams() {
    return size.sharedElements() > AutoConstants.WIDE_SEAMS * (double) size.elements();
  }
}
