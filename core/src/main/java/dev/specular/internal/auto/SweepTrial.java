package dev.specular.internal.auto;

import dev.specular.internal.sweeps.Iterate;
import dev.specular.internal.sweeps.Sweeper;
import dev.specular.internal.tuning.AutoConstants;

/**
 * Judges the first sweeps of a proximal solve. They fail if they are carrying flow far, as along a
 * corridor: each then still gains much, or about as much as earlier ones did.
 */
final class SweepTrial {
  private final Iterate iterate;
  private final Sweeper sweeper;
  private boolean over;

  // Gains are averaged over spans of sweeps, each at least as long as all before it.
  private long spanStart;
  private double raisedBefore;
  private double gainBefore = Double.POSITIVE_INFINITY;

  /** {@code sweeps} were taken before this sweeper began. */
  SweepTrial(Iterate iterate, Sweeper sweeper, long sweeps) {
    spanStart = sweeps;
    this.iterate = iterate;
    this.sweeper = sweeper;
  }

  /** Takes note of the sweeps so far, and the last one's gain. It is true once at most. */
  boolean fails(long sweeps, double lastGain) {
    if (over || sweeps < 2 * spanStart) {
      return false;
    }
    double gain = (sweeper.raised() - raisedBefore) / (double) (sweeps - spanStart);
    boolean steady = gain > AutoConstants.STEADY_GAIN * gainBefore;
    spanStart = sweeps;
    raisedBefore = sweeper.raised();
    gainBefore = gain;
    over = sweeps >= AutoConstants.TRIAL_SWEEPS;
    return over && (steady || lastGain > AutoConstants.FAR_GAIN * iterate.misfit());
  }
}
