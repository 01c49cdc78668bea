package dev.specular.internal.blocks.planning;

import dev.specular.internal.blocks.layout.ProblemSize;
import dev.specular.internal.driver.Goal;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * What a {@link Policy} knows of the rounds so far.
 *
 * @param rounds how many are done
 * @param sweeps how many the next sweeping round takes
 * @param nextFinish after how many rounds the next series of finishing rounds starts
 * @param series how many such series have failed
 * @param attempts how many rounds of the present series, or of region discharge, are done
 * @param busyBlocks how many blocks had a gap after the last round
 * @param handedOver whether the rounds that come first have been given up
 */
record Schedule(
    int rounds,
    int sweeps,
    int nextFinish,
    int series,
    int attempts,
    int busyBlocks,
    double gap,
    double scale,
    boolean handedOver) {
  Schedule(
      int rounds,
      int sweeps,
      int nextFinish,
      int series,
      int attempts,
      int busyBlocks,
      double gap,
      double scale) {
    this(rounds, sweeps, nextFinish, series, attempts, busyBlocks, gap, scale, false);
  }

  Schedule handOver() {
    return new Schedule(rounds, sweeps, nextFinish, series, attempts, busyBlocks, gap, scale, true);
  }

  Schedule withAttempts(int count) {
    return new Schedule(
        rounds, sweeps, nextFinish, series, count, busyBlocks, gap, scale, handedOver);
  }

  static Schedule of(int rounds, Map<String, Double> memory) {
    ToDoubleFunction<String> field = name -> memory.getOrDefault(name, 0.0);
    return new Schedule(
        rounds,
        Math.max((int) field.applyAsDouble("effort"), 1),
        (int) field.applyAsDouble("next_finish"),
        (int) field.applyAsDouble("series"),
        (int) field.applyAsDouble("attempts"),
        Math.max((int) field.applyAsDouble("busy_blocks"), 1),
        field.applyAsDouble("gap"),
        field.applyAsDouble("scale"),
        field.applyAsDouble("handed_over") != 0);
  }

  /** Its fields, under the names that snapshots have for them. */
  Map<String, Double> memory() {
    return Map.of(
        "effort",
        (double) sweeps,
        "next_finish",
        (double) nextFinish,
        "series",
        (double) series,
        "attempts",
        (double) attempts,
        "busy_blocks",
        (double) busyBlocks,
        "gap",
        gap,
        "scale",
        scale,
        "handed_over",
        handedOver ? 1.0 : 0.0);
  }

  /** The gap that one block may ignore. */
  double allowedGap(Goal goal, ProblemSize size) {
    return goal.tolerance() * scale / (4.0 * size.blocks());
  }
}
