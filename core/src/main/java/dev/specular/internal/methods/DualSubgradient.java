package dev.specular.internal.methods;

import dev.specular.internal.certificate.Certificate;
import dev.specular.internal.certificate.Score;
import dev.specular.internal.families.Decomposition;

/**
 * Dual decomposition in which every family answers with an exact minimiser S_j of F_j − λ_j:
 *
 * <pre>λ_j ← λ_j − α (1[S_j] − mean_k 1[S_k])</pre>
 */
final class DualSubgradient extends DualDecomposition {
  /** The step size α. */
  enum Rule {
    /** (best value so far − dual objective) / ‖subgradient‖². */
    POLYAK,
    /** A typical marginal gain over √t. */
    DECAY
  }

  /** The share of either rule's step that is taken; whole steps overshoot. */
  private static final double DAMPING = 0.3;

  /** Rounding must not split a level of λ − Π λ that is truly 0. */
  private static final double TIE = 1e-11;

  private final Rule rule;
  private final double stepFactor;
  private final double typicalGain;
  private double bestValue = Double.POSITIVE_INFINITY;
  private int iteration;

  DualSubgradient(Decomposition problem, double[] y, Rule rule, double stepFactor) {
    super(problem, y);
    this.rule = rule;
    this.stepFactor = DAMPING * stepFactor;
    typicalGain = problem.typicalGain();
  }

  @Override
  public Certificate advance() {
    Certificate certificate = solveFamilies(excess -> excess > TIE * typicalGain ? 1 : 0);
    Score score = certificate.score();
    ascend(
        stepFactor
            * switch (rule) {
              // A set that breaks a constraint has no value to aim below.
              case POLYAK -> Double.isFinite(score.value()) ? polyakStep(score) : decayingStep();
              case DECAY -> decayingStep();
            });
    return certificate;
  }

  private double decayingStep() {
    return typicalGain / Math.sqrt(++iteration);
  }

  private double polyakStep(Score score) {
    bestValue = Math.min(bestValue, score.value());
    // The certificate's bound takes min(·, 0) of each element's Σ_j (y − λ), and the dual objective
    // of each slot's; they part only where families disagree on the sign.
    double[] above = new double[problem.elements()];
    double[] below = new double[problem.elements()];
    for (int slot = 0; slot < y.length; slot++) {
      double excess = lambda[slot] - y[slot];
      (excess > 0 ? above : below)[problem.terms().element(slot)] += Math.abs(excess);
    }
    double shortfall = score.gap() - (score.value() - bestValue);
    for (int i = 0; i < above.length; i++) {
      shortfall += Math.min(above[i], below[i]);
    }
    double steepness = Vectors.dot(disagreement, disagreement);
    return steepness > 0 ? shortfall / steepness : 0;
  }
}
