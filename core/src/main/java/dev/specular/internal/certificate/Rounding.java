package dev.specular.internal.certificate;

import static dev.specular.internal.certificate.Allowance.EPSILON;
import static dev.specular.internal.certificate.Allowance.QUANTUM;

import dev.specular.internal.problem.Dual;
import dev.specular.internal.problem.EdgeList;
import dev.specular.internal.problem.GridCuts;
import dev.specular.internal.problem.Model;
import dev.specular.internal.problem.Tally;
import dev.specular.internal.terms.TermList;
import dev.specular.internal.util.Doubles;
import dev.specular.internal.util.IntList;

/**
 * Bounds the rounding errors of a score. A sum of k numbers is off by at most k × ε × the sum of
 * their sizes. Flows lie within their weights exactly, while a term's y is a base only up to its
 * {@link dev.specular.internal.terms.Term#rounding}.
 */
final class Rounding {
  /** The additions allowed for in joining the blocks' parts of a shared element's residual. */
  private static final int SHARED_ADDITIONS = 64;

  /** The operations that a cost passes through before it reaches a compensated sum. */
  private static final int VALUE_OPERATIONS = Tally.RUN + 8;

  /**
   * A term's own rounding covers sums of this many members; longer ones need more in proportion.
   */
  private static final double COVERED_MEMBERS = 512;

  private final Model model;

  /** The most additions behind any element's residual. */
  private int additions;

  /** Σ over the dual values of their size × the additions behind the residuals that they enter. */
  private double dualMass;

  private double termError;

  Rounding(Model model, Dual dual, boolean whole) {
    this.model = model;
    int extra = whole ? 0 : SHARED_ADDITIONS;
    TermList terms = model.terms();
    for (int t = 0; t < terms.count(); t++) {
      termError += ofTerm(terms, t);
    }
    if (model.cuts() instanceof GridCuts grid) {
      additions = 2 * grid.directions() + 1 + extra;
      dualMass =
          additions * (2 * Doubles.absoluteSum(dual.flows()) + Doubles.absoluteSum(dual.y()));
    } else {
      weighByDegree((EdgeList) model.cuts(), dual, extra);
    }
  }

  /** How far a term's y, its gains, or a sum of them, can be from the true ones. */
  static double ofTerm(TermList terms, int t) {
    int size = terms.firstSlot(t + 1) - terms.firstSlot(t);
    return terms.rounding(t) * Math.max(1, size / COVERED_MEMBERS);
  }

  /** For a set; {@code magnitude} is the sum of the sizes of the costs in its value. */
  Score allowFor(Score score, double magnitude) {
    // An error in s counts only where s is near 0 or wrong, and there |u| ≤ |s| + Σ |y|.
    double gap = 2 * EPSILON * dualMass + 2 * termError + ofGap(score);
    boolean quantized = score.measuredGap() < QUANTUM && isQuantized();
    boolean exactValue = quantized && magnitude * EPSILON < QUANTUM / 2;
    double value = exactValue ? 0 : ofValue(magnitude) + termError;
    return score.allowing(new Allowance(value, gap, 0, quantized));
  }

  /** For a point; {@code spread} is the terms' errors times the values of x that they multiply. */
  Score allowFor(Score score, double magnitude, double spread, double squaredCosts) {
    // Adding a number never errs by more than that number, so costs with no flow stay exact.
    double ofCosts = Math.min(EPSILON * additions * Math.sqrt(squaredCosts), dualMass);
    double residual = EPSILON * dualMass + ofCosts + termError;
    return score.allowing(
        new Allowance(ofValue(magnitude) + spread, spread + ofGap(score), residual, false));
  }

  private static double ofValue(double magnitude) {
    return VALUE_OPERATIONS * EPSILON * magnitude;
  }

  /** The gap's parts are not negative, so its error is relative to itself. */
  private double ofGap(Score score) {
    return (model.load() + additions + VALUE_OPERATIONS) * EPSILON * score.measuredGap();
  }

  private void weighByDegree(EdgeList edges, Dual dual, int extra) {
    TermList terms = model.terms();
    int[] from = edges.from();
    int[] to = edges.to();
    int[] degree = new int[model.size()];
    double[] flows = dual.flows();
    // Adding 0 is exact, so only edges with a flow count.
    IntList used = new IntList();
    for (int e = 0; e < from.length; e++) {
      if (flows[e] != 0) {
        used.add(e);
        degree[from[e]]++;
        degree[to[e]]++;
      }
    }
    for (int slot = 0; slot < terms.slots(); slot++) {
      degree[terms.element(slot)]++;
    }
    for (int i = 0; i < degree.length; i++) {
      degree[i] += extra;
      additions = Math.max(additions, degree[i]);
    }
    double mass = 0;
    for (int k = 0; k < used.size(); k++) {
      int e = used.get(k);
      mass += Math.abs(flows[e]) * ((double) degree[from[e]] + degree[to[e]]);
    }
    for (int slot = 0; slot < terms.slots(); slot++) {
      mass += Math.abs(dual.y()[slot]) * degree[terms.element(slot)];
    }
    dualMass = mass;
  }

  private boolean isQuantized() {
    if (model.terms().count() > 0 || !Doubles.areMultiples(model.unary(), QUANTUM)) {
      return false;
    }
    return model.cuts() instanceof EdgeList edges
        ? Doubles.areMultiples(edges.forward(), QUANTUM)
            && Doubles.areMultiples(edges.backward(), QUANTUM)
        : Doubles.areMultiples(((GridCuts) model.cuts()).weights(), QUANTUM);
  }
}
