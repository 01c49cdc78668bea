package dev.specular.internal.certificate;

import dev.specular.internal.problem.Dual;
import dev.specular.internal.problem.Model;
import dev.specular.internal.problem.Objective;
import dev.specular.internal.util.Workers;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A primal point, a feasible dual point, and the gap between them. */
public final class Certificate implements Serializable {
  private static final long serialVersionUID = 1;

  private final boolean[] set;
  private final double @Nullable [] x;
  private final Dual dual;
  private final Score score;

  private Certificate(boolean[] set, double @Nullable [] x, Dual dual, Score score) {
    this.set = set;
    this.x = x;
    this.dual = dual;
    this.score = score;
  }

  /** Certifies a given set; {@code s} is the residual of {@code dual}. */
  public static Certificate ofSet(Model model, boolean[] set, Dual dual, double[] s) {
    return ofSet(new Evaluator(model), set, dual, s);
  }

  /** The same on several threads. */
  public static Certificate ofSet(
      Model model, boolean[] set, Dual dual, double[] s, Workers workers) {
    return new Certificate(set, null, dual, new Evaluator(model).ofSet(set, dual, s, workers));
  }

  /** The same for one block of a problem. */
  public static Certificate ofSet(Evaluator evaluator, boolean[] set, Dual dual, double[] s) {
    return new Certificate(set, null, dual, evaluator.ofSet(set, dual, s));
  }

  /** Certifies a given point, whose pinned elements stand at ± the pin level. */
  public static Certificate ofPoint(Model model, double[] x, Dual dual, double[] s) {
    return ofPoint(new Evaluator(model), x, dual, s);
  }

  /** The same for one block of a problem. */
  public static Certificate ofPoint(Evaluator evaluator, double[] x, Dual dual, double[] s) {
    boolean[] set = new boolean[x.length];
    for (int i = 0; i < x.length; i++) {
      set[i] = x[i] > 0;
    }
    return new Certificate(set, x, dual, evaluator.ofPoint(x, dual, s));
  }

  /** Certifies what the greedy pass makes of x = −s. */
  public static Certificate of(Model model, Objective objective, Dual dual, Quantizer quantizer) {
    double[] s = model.residual(dual);
    return greedy(model, objective, quantizer.round(negated(s), model), dual, s);
  }

  /** Certifies what the greedy pass makes of a method's own estimate of x. */
  public static Certificate of(Model model, Objective objective, Dual dual, double[] estimate) {
    double[] x = Quantizer.EXACT.round(estimate.clone(), model);
    return greedy(model, objective, x, dual, model.residual(dual));
  }

  /** The best level set of {@code x}, or its isotonic improvement, which overwrites it. */
  private static Certificate greedy(
      Model model, Objective objective, double[] x, Dual dual, double[] s) {
    if (objective.isProximal()) {
      new Evaluator(model).improve(x);
      return ofPoint(model, x, dual, s);
    }
    int[] levelOf = new int[x.length];
    Levels levels = new Evaluator(model).levels(x, levelOf);
    int best = levels.bestPrefix();
    boolean[] set = new boolean[x.length];
    for (int i = 0; i < x.length; i++) {
      set[i] = levelOf[i] < 0 ? x[i] > 0 : levelOf[i] < best;
    }
    return ofSet(model, set, dual, s);
  }

  public static double[] negated(double[] s) {
    double[] x = new double[s.length];
    for (int i = 0; i < s.length; i++) {
      x[i] = -s[i];
    }
    return x;
  }

  /** This primal point, measured against another dual point. */
  public Certificate against(Model model, Dual other) {
    double[] s = model.residual(other);
    return x == null ? ofSet(model, set, other, s) : ofPoint(model, x, other, s);
  }

  /** The same points, with figures that exact arithmetic has proved. */
  public Certificate proved(double value, double valueError, double gap) {
    return new Certificate(set, x, dual, score.proved(value, valueError, gap));
  }

  /** The set; for a proximal solve, {x &gt; 0}. */
  public boolean[] set() {
    return set;
  }

  /** The proximal solution, with pinned elements at ± the pin level. */
  public double[] x() {
    if (x == null) {
      throw new IllegalStateException("a discrete solve has no x");
    }
    return x;
  }

  /** The method's own arrays: they change when it takes another step. */
  public Dual dual() {
    return dual;
  }

  public Score score() {
    return score;
  }
}
