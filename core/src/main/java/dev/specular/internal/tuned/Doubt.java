package dev.specular.internal.tuned;

import dev.specular.internal.problem.Cuts;
import dev.specular.internal.terms.TermList;
import dev.specular.internal.util.Sorter;
import org.jspecify.annotations.Nullable;

/**
 * Chooses an excerpt of a general problem. A graph with hubs has no useful neighbourhoods, but x
 * itself says where the doubt is: a term matters only if two of its members are near the level 0.
 */
public final class Doubt {
  private Doubt() {}

  /** Every term. */
  public static Excerpt everything(Iterate iterate) {
    return select(iterate, null);
  }

  /** The terms with a gap, then those most in doubt, up to {@code room} slots. */
  public static Excerpt excerpt(Iterate iterate, long room) {
    Cuts cuts = iterate.model.cuts();
    TermList terms = iterate.model.terms();
    double[] s = iterate.s;
    double[] flows = iterate.dual.flows();
    double[] doubt = new double[cuts.flowCount() + terms.count()];
    cuts.forEach(
        (edge, from, to, forward, backward) -> {
          boolean cut = iterate.in[from] != iterate.in[to];
          boolean slack = cut && flows[edge] != (iterate.in[from] ? forward : -backward);
          doubt[edge] = slack ? 1 : -Math.max(Math.abs(s[from]), Math.abs(s[to]));
        });
    for (int t = 0; t < terms.count(); t++) {
      doubt[cuts.flowCount() + t] = doubtOfTerm(iterate, t);
    }
    boolean[] chosen = new boolean[doubt.length];
    long left = room;
    for (int index : Sorter.descending(doubt)) {
      int size = index < cuts.flowCount() ? 2 : terms.term(index - cuts.flowCount()).size();
      chosen[index] = size <= left;
      left -= chosen[index] ? size : 0;
    }
    return select(iterate, chosen);
  }

  private static double doubtOfTerm(Iterate iterate, int t) {
    TermList terms = iterate.model.terms();
    int first = terms.firstSlot(t);
    boolean[] members = new boolean[terms.term(t).size()];
    double nearest = Double.MAX_VALUE;
    double second = Double.MAX_VALUE;
    double paid = 0;
    for (int k = 0; k < members.length; k++) {
      int element = terms.element(first + k);
      double distance = Math.abs(iterate.s[element]);
      second = Math.min(second, Math.max(nearest, distance));
      nearest = Math.min(nearest, distance);
      members[k] = iterate.in[element];
      paid += members[k] ? iterate.dual.y()[first + k] : 0;
    }
    double rounding = RegionFocus.ROUNDING * terms.term(t).largestGain() * members.length;
    return terms.term(t).value(members) - paid > rounding ? 1 : -second;
  }

  private static Excerpt select(Iterate iterate, boolean @Nullable [] chosen) {
    Cuts cuts = iterate.model.cuts();
    TermList terms = iterate.model.terms();
    Excerpt.Builder excerpt = new Excerpt.Builder(iterate);
    cuts.forEach(
        (edge, from, to, forward, backward) -> {
          if (chosen == null || chosen[edge]) {
            excerpt.addEdge(edge, from, to, forward, backward);
          }
        });
    for (int t = 0; t < terms.count(); t++) {
      if (chosen == null || chosen[cuts.flowCount() + t]) {
        excerpt.addPiece(terms.term(t), terms.firstSlot(t), slot -> slot);
      }
    }
    return excerpt.build();
  }
}
