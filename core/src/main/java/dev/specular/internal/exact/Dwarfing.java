package dev.specular.internal.exact;

import dev.specular.internal.certificate.Score;
import dev.specular.internal.problem.Model;

/** Tells when a few huge weights make a gap that meets the tolerance too coarse for the rest. */
public final class Dwarfing {
  /** A gap below this share of the scale is rounding. */
  private static final double ROUNDING = 1e-13;

  /** A gap beyond rounding should be below this share of the value too. */
  private static final double SHARE_OF_VALUE = 1e-9;

  /** A cost is hidden unless it is this many times the gap. */
  private static final double MARGIN = 100;

  /** Real data has a few costs near 0, so only more than one hidden cost in so many counts. */
  private static final int RARE = 16;

  private static final int SAMPLES = 2048;

  private Dwarfing() {}

  /** Whether a better set could hide within {@code gap}, by a discrete score alone. */
  public static boolean isCoarse(Score score, double gap) {
    return (isBeyondRounding(score)
            && score.measuredGap() > SHARE_OF_VALUE * Math.abs(score.value()))
        || (gap >= 1 && score.value() == Math.rint(score.value()));
  }

  /** The same, by the sizes of the costs too. */
  static boolean hidesDetail(Model model, Score score, double gap) {
    if (isCoarse(score, gap)) {
      return true;
    }
    int stride = isBeyondRounding(score) ? 1 : (model.size() / SAMPLES) | 1;
    long costs = 0;
    long hidden = 0;
    for (long i = 0; i < model.size(); i += stride) {
      double size = Math.abs(model.unary()[(int) i]);
      costs += size > 0 && size < Double.POSITIVE_INFINITY ? 1 : 0;
      hidden += size > 0 && size < MARGIN * gap ? 1 : 0;
    }
    return hidden * RARE > costs;
  }

  private static boolean isBeyondRounding(Score score) {
    return score.measuredGap() > ROUNDING * score.scale();
  }
}
