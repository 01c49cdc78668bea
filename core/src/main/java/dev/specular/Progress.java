package dev.specular;

import dev.specular.internal.certificate.Score;

/** Where a solve stands after an iteration. */
public final class Progress {
  private final int iteration;
  private final double seconds;
  private final Score score;

  Progress(int iteration, double seconds, Score score) {
    this.iteration = iteration;
    this.seconds = seconds;
    this.score = score;
  }

  /** The number of this iteration, from 1. */
  public int iteration() {
    return iteration;
  }

  /** The time since the first iteration began. */
  public double seconds() {
    return seconds;
  }

  /** The best value so far. */
  public double value() {
    return score.value();
  }

  /** How far {@link #value} can be above the minimum. */
  public double gap() {
    return score.gap();
  }

  @Override
  public String toString() {
    return "iteration " + iteration + ": value " + value() + ", gap " + gap();
  }
}
