package dev.specular.internal.certificate;

import dev.specular.internal.problem.Dual;
import dev.specular.internal.problem.Model;
import dev.specular.internal.problem.Slack;
import dev.specular.internal.problem.Surplus;
import dev.specular.internal.problem.Tally;
import dev.specular.internal.terms.TermList;
import dev.specular.internal.terms.Workspace;
import dev.specular.internal.util.Sum;
import dev.specular.internal.util.Workers;
import java.util.Arrays;
import java.util.BitSet;

/** Scores primal points of a problem, or of one block of it. Every gap is computed here. */
public final class Evaluator {
  /** The elements of a set are summed in parts of this many, which threads can share out. */
  private static final int PART = 1 << 14;

  private final Model model;
  private final BitSet borrowed;
  private final boolean whole;

  public Evaluator(Model model) {
    this(model, new BitSet(), true);
  }

  /** For one block of several. Another accounts for the {@code borrowed} elements. */
  public Evaluator(Model model, BitSet borrowed) {
    this(model, borrowed, false);
  }

  private Evaluator(Model model, BitSet borrowed, boolean whole) {
    this.model = model;
    this.borrowed = borrowed;
    this.whole = whole;
  }

  /**
   * The gap Σ_j [F_j(S) − y_j(S)] + Σ_{i∈S} max(s_i, 0) + Σ_{i∉S} max(−s_i, 0), for a set that
   * obeys the pins. The residual {@code s} is freshly summed from the dual point.
   */
  public Score ofSet(boolean[] in, Dual dual, double[] s) {
    return ofSet(in, dual, s, Workers.ALONE);
  }

  /** The same on several threads, to the same bits. */
  public Score ofSet(boolean[] in, Dual dual, double[] s, Workers workers) {
    Tally tally = new Tally();
    Rounding[] rounding = new Rounding[1];
    ElementSums[] parts = new ElementSums[1 + in.length / PART];
    workers.run(
        1 + parts.length,
        (worker, first, end) -> {
          for (int item = first; item < end; item++) {
            if (item == 0) {
              model.cuts().tally(in, dual.flows(), tally);
              tallyTerms(in, dual.y(), tally);
              rounding[0] = new Rounding(model, dual, whole);
            } else {
              parts[item - 1] =
                  sum(in, s, (item - 1) * PART, (int) Math.min((long) item * PART, in.length));
            }
          }
        });
    Sum value = new Sum();
    Sum misfits = new Sum();
    double gap = tally.slack();
    long selected = 0;
    for (ElementSums part : parts) {
      value.add(part.cost);
      misfits.add(part.misfit);
      gap += part.gap;
      selected += part.selected;
    }
    double misfit = misfits.value();
    // Σ |u| over the set is twice its positive costs, less all its costs.
    double magnitude = tally.magnitude() + 2 * misfit - value.value();
    value.add(tally.cost());
    Score score = new Score(value.value(), gap, tally.cost(), misfit, selected);
    Surplus surplus = model.surplus();
    return rounding[0].allowFor(score, magnitude).withSurplus(surplus == null ? 0 : surplus.at(in));
  }

  /** What some elements add to the score of a set. */
  private record ElementSums(Sum cost, Sum misfit, double gap, long selected) {}

  private ElementSums sum(boolean[] in, double[] s, int first, int end) {
    double[] unary = model.unary();
    Sum costs = new Sum();
    Sum misfits = new Sum();
    double gap = 0;
    long selected = 0;
    for (int from = nextRun(first), to; from < end; from = nextRun(to)) {
      to = Math.min(runEnd(from), end);
      double cost = 0;
      double misfit = 0;
      for (int i = from; i < to; i++) {
        double u = unary[i];
        if (in[i]) {
          selected++;
          cost += u == Double.NEGATIVE_INFINITY ? 0 : u;
          misfit += u > 0 ? u : 0;
          gap += s[i] > 0 ? s[i] : 0;
        } else {
          misfit -= u < 0 ? u : 0;
          gap -= s[i] < 0 ? s[i] : 0;
        }
      }
      costs.add(cost);
      misfits.add(misfit);
    }
    return new ElementSums(costs, misfits, gap, selected);
  }

  /**
   * The gap Σ_j [f_j(x) − y_jᵀx] + ½‖x + s‖². Pinned elements stand at ± the pin level in x; they
   * order the terms, and add nothing else.
   */
  public Score ofPoint(double[] x, Dual dual, double[] s) {
    double[] unary = model.unary();
    double[] counted = model.pinLevel() > 0 ? x.clone() : x;
    for (int i = 0; model.pinLevel() > 0 && i < x.length; i++) {
      counted[i] = Double.isInfinite(unary[i]) ? 0 : x[i];
    }
    Tally tally = new Tally();
    model.cuts().tally(x, counted, dual.flows(), tally);
    double termError = tallyTerms(x, counted, dual.y(), tally);
    Sum value = new Sum();
    double distance = 0;
    double misfit = 0;
    long selected = 0;
    for (int from = borrowed.nextClearBit(0), to; from < x.length; from = nextRun(to)) {
      to = runEnd(from);
      double cost = 0;
      for (int i = from; i < to; i++) {
        selected += x[i] > 0 ? 1 : 0;
        if (!Double.isInfinite(unary[i])) {
          cost += (unary[i] + x[i] / 2) * x[i];
          misfit += (x[i] + unary[i]) * (x[i] + unary[i]);
          distance += (x[i] + s[i]) * (x[i] + s[i]);
        }
      }
      value.add(cost);
    }
    // Each cost is ½(x + u)² − ½u².
    double squaredCosts = Math.max(misfit - 2 * value.value(), 0);
    double magnitude = tally.magnitude() + misfit - value.value();
    value.add(tally.cost());
    Score score =
        new Score(value.value(), tally.slack() + distance / 2, tally.cost(), misfit / 2, selected);
    Surplus surplus = model.surplus();
    return new Rounding(model, dual, whole)
        .allowFor(score, magnitude, termError, squaredCosts)
        .withSurplus(surplus == null ? 0 : surplus.at(x));
  }

  /** The first half of the greedy pass: the marginal gains of the elements, added up by level. */
  public Levels levels(double[] x, int[] levelOf) {
    double[] gains = new double[x.length];
    model.cuts().addGains(x, gains);
    double[] vertex = new double[model.terms().slots()];
    model.terms().greedy(x, vertex, new Workspace());
    model.terms().scatter(vertex, gains);
    return Levels.collect(x, gains, model.unary(), borrowed, levelOf);
  }

  /** Replaces {@code x} with its isotonic improvement. */
  public void improve(double[] x) {
    int[] levelOf = new int[x.length];
    double[] improved = levels(x, levelOf).improved();
    for (int i = 0; i < x.length; i++) {
      x[i] = levelOf[i] < 0 ? x[i] : improved[levelOf[i]];
    }
  }

  private int nextRun(int end) {
    return borrowed.nextClearBit(end);
  }

  private int runEnd(int from) {
    int end = Math.min(from + Tally.RUN, model.size());
    for (int i = from; !borrowed.isEmpty() && i < end; i++) {
      if (borrowed.get(i)) {
        return i;
      }
    }
    return end;
  }

  private void tallyTerms(boolean[] in, double[] y, Tally tally) {
    Slack slack = new Slack(model.terms());
    for (int t = 0; t < model.terms().count(); t++) {
      double termSlack = slack.ofTerm(t, in, y);
      tally.add(slack.cost(), termSlack);
    }
  }

  /** Returns how far rounding may have moved the terms' cost, or their slack. */
  private double tallyTerms(double[] x, double[] counted, double[] y, Tally tally) {
    TermList terms = model.terms();
    Workspace workspace = new Workspace();
    double[] members = new double[terms.largest()];
    double[] vertex = new double[terms.largest()];
    int[] order = new int[terms.largest()];
    boolean[] everyone = new boolean[terms.largest()];
    Arrays.fill(everyone, true);
    double error = 0;
    for (int t = 0; t < terms.count(); t++) {
      int first = terms.firstSlot(t);
      int size = terms.term(t).size();
      terms.gather(t, x, members);
      workspace.sorter().descending(members, size, order);
      terms.term(t).greedy(order, vertex);
      // Summed by level sets, so that a run of equal values adds exactly nothing.
      double value = 0;
      double paid = 0;
      double cost = 0;
      double slack = 0;
      double last = 0;
      for (int k = 0; k < size; k++) {
        int element = terms.element(first + order[k]);
        value += vertex[order[k]];
        paid += y[first + order[k]];
        if (k + 1 < size) {
          int next = terms.element(first + order[k + 1]);
          cost += value * (counted[element] - counted[next]);
          slack += Math.max(value - paid, 0) * (x[element] - x[next]);
        } else {
          // A cut's gains cancel, and what rounding leaves of them must not multiply x.
          cost += terms.term(t).value(everyone) * counted[element];
          last = counted[element];
        }
      }
      tally.add(cost, slack);
      double range = members[order[0]] - members[order[size - 1]];
      error += Rounding.ofTerm(terms, t) * (2 * range + Math.abs(last));
    }
    return error;
  }
}
