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
 * Rounds in which blocks sweep all their terms, followed by a series of finishing rounds. After
 * each series that fails, the sweeping goes on twice as long.
 *
 * @param room the most slots that one task can finish
 */
record SweepPolicy(ProblemSize size, Goal goal, long room) implements Policy {
  @Override
  public Schedule start() {
    int firstFinish =
        goal.objective().isProximal()
            ? AutoConstants.FIRST_PROXIMAL_FINISH
            : fits() ? AutoConstants.FIRST_WHOLE_FINISH : AutoConstants.FIRST_PARTIAL_FINISH;
    return new Schedule(
        0, AutoConstants.FIRST_ROUND_SWEEPS, firstFinish, 0, 0, size.blocks(), 0, 0);
  }

  @Override
  public Round next(Schedule schedule) {
    if (!finishes(schedule)) {
      return size.grid()
          ? new SweepRound(
              schedule.sweeps(), AutoConstants.GRID_STIFFNESS, AutoConstants.GRID_RELAXATION)
          : new SweepRound(schedule.sweeps(), graphStiffness(schedule), 1);
    }
    return new FinishingRound(
        fits()
            ? new Extent.Whole(goal)
            : new Extent.NearGap(room / size.blocks(), schedule.allowedGap(goal, size)),
        TaskAssignment.ONE_TASK);
  }

  @Override
  public Schedule after(Schedule schedule, Score score, int busyBlocks) {
    int rounds = schedule.rounds() + 1;
    int sweeps = schedule.sweeps();
    int nextFinish = schedule.nextFinish();
    int series = schedule.series();
    int attempts = 0;
    if (!finishes(schedule)) {
      sweeps = sweepsAfter(schedule, score);
    } else if (fits() || schedule.attempts() + 1 == AutoConstants.FINISHES_IN_A_SERIES) {
      nextFinish = rounds + pause(series++);
    } else {
      attempts = schedule.attempts() + 1;
    }
    return new Schedule(
        rounds, sweeps, nextFinish, series, attempts, busyBlocks, score.gap(), score.scale());
  }

  @Override
  public boolean estimatesLevels(Schedule schedule) {
    return true;
  }

  /** The schedule for going on after other rounds, as after a series of finishing rounds. */
  Schedule afresh(Schedule other) {
    return new Schedule(
        other.rounds(),
        AutoConstants.FIRST_ROUND_SWEEPS,
        other.rounds() + pause(0),
        1,
        0,
        other.busyBlocks(),
        other.gap(),
        other.scale());
  }

  /** Inexact projections void the proof of convergence, so a stall buys more exact ones. */
  static int sweepsAfter(Schedule schedule, Score score) {
    int sweeps = schedule.sweeps();
    boolean stalled = schedule.rounds() > 0 && score.gap() > AutoConstants.STALL * schedule.gap();
    return stalled ? Math.min(sweeps + sweeps / 4, AutoConstants.MOST_ROUND_SWEEPS) : sweeps;
  }

  private boolean finishes(Schedule schedule) {
    return schedule.rounds() >= schedule.nextFinish() && (fits() || !goal.objective().isProximal());
  }

  boolean fits() {
    return size.slots() <= room;
  }

  /** It starts low again after finishing rounds, whose maximum flows leave −s far from x. */
  private static double graphStiffness(Schedule schedule) {
    int lastFinish =
        schedule.series() == 0 ? 0 : schedule.nextFinish() - pause(schedule.series() - 1);
    double growth = StrictMath.pow(AutoConstants.STIFFNESS_GROWTH, schedule.rounds() - lastFinish);
    return Math.min(AutoConstants.FIRST_STIFFNESS * growth, AutoConstants.LAST_STIFFNESS);
  }

  /** The sweeping rounds that follow a failed series of finishing rounds. */
  private static int pause(int series) {
    return AutoConstants.FIRST_WHOLE_FINISH << Math.min(series, 20);
  }
}
