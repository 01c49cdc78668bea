package dev.specular.internal.problem;

import dev.specular.internal.terms.Cardinality;
import dev.specular.internal.terms.Curve;
import dev.specular.internal.terms.Term;
import dev.specular.internal.terms.TermList;
import dev.specular.internal.util.IntList;
import dev.specular.internal.util.Numbering;
import java.util.function.IntToLongFunction;

/** The paper's region potentials: weight × (members in the set) × (members outside it). */
public final class Regions {
  private Regions() {}

  /** One term for each label other than 0, in the order that the labels first appear. */
  public static TermList of(int elements, IntToLongFunction labelOf, double weight) {
    Numbering regions = new Numbering();
    IntList sizes = new IntList();
    int[] regionOf = new int[elements];
    long label = 0;
    int region = -1;
    for (int element = 0; element < elements; element++) {
      if (labelOf.applyAsLong(element) != label) {
        label = labelOf.applyAsLong(element);
        region = label == 0 ? -1 : regions.add(label);
        if (region == sizes.size()) {
          sizes.add(0);
        }
      }
      regionOf[element] = region;
      if (region >= 0) {
        sizes.set(region, sizes.get(region) + 1);
      }
    }
    Curve clique = Curve.clique(weight);
    Term[] terms = new Term[sizes.size()];
    int[] next = new int[terms.length + 1];
    for (int r = 0; r < terms.length; r++) {
      terms[r] = new Cardinality(clique, sizes.get(r));
      next[r + 1] = next[r] + sizes.get(r);
    }
    int[] members = new int[next[terms.length]];
    for (int element = 0; element < elements; element++) {
      if (regionOf[element] >= 0) {
        members[next[regionOf[element]]++] = element;
      }
    }
    return new TermList(terms, members);
  }
}
