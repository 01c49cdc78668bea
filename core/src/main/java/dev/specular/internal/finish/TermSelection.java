package dev.specular.internal.finish;

import dev.specular.internal.problem.Cuts;
import dev.specular.internal.problem.EdgeList;
import dev.specular.internal.problem.Slack;
import dev.specular.internal.sweeps.Iterate;
import dev.specular.internal.terms.TermList;
import dev.specular.internal.tuning.AutoConstants;
import dev.specular.internal.util.Sorter;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Chooses a subproblem of a general problem. First come the terms near the gap. Beyond them a graph
 * with hubs has no useful neighbourhoods, but x says which labels are uncertain: a term matters
 * only if two of its members are near the level 0.
 */
public final class TermSelection {
  private static final int FAR = Integer.MAX_VALUE;

  private final Iterate iterate;
  private final EdgeList edges;
  private final TermList terms;

  /** Edges and then terms are <em>items</em>; this is how many steps out each one lies. */
  private final int[] distance;

  private final int[] degree;

  private TermSelection(Iterate iterate) {
    this.iterate = iterate;
    edges = (EdgeList) iterate.model().cuts();
    terms = iterate.model().terms();
    distance = new int[edges.flowCount() + terms.count()];
    Arrays.fill(distance, FAR);
    degree = new int[iterate.s().length];
    for (int item = 0; item < distance.length; item++) {
      for (int k = 0; k < size(item); k++) {
        degree[member(item, k)]++;
      }
    }
  }

  /** Every term. */
  public static Subproblem everything(Iterate iterate) {
    return select(iterate, item -> true);
  }

  /**
   * The terms with a gap, their neighbours, then those nearest the level 0, up to {@code room}
   * slots.
   */
  public static Subproblem nearGap(Iterate iterate, long room, double allowedGap) {
    TermSelection selection = new TermSelection(iterate);
    Slack slack = new Slack(selection.terms);
    Arrays.setAll(selection.distance, item -> selection.hasSlack(item, slack) ? 0 : FAR);
    double negligible = allowedGap / iterate.s().length;
    boolean[] wrong = new boolean[iterate.s().length];
    for (int element = 0; element < wrong.length; element++) {
      wrong[element] =
          (iterate.in()[element] ? iterate.s()[element] : -iterate.s()[element]) > negligible;
    }
    selection.spread(wrong, AutoConstants.REACH, room / 2);
    double[] urgency = new double[selection.distance.length];
    Arrays.setAll(urgency, selection::urgency);
    boolean[] chosen = new boolean[urgency.length];
    long left = room;
    for (int item : Sorter.descending(urgency)) {
      chosen[item] = selection.size(item) <= left;
      left -= chosen[item] ? selection.size(item) : 0;
    }
    return select(iterate, item -> chosen[item]);
  }

  /** The terms within as many steps of some elements as {@code room} slots allow. */
  public static Subproblem around(int[] elements, Iterate iterate, long room) {
    TermSelection selection = new TermSelection(iterate);
    boolean[] hubs = new boolean[iterate.s().length];
    boolean[] others = new boolean[hubs.length];
    for (int element : elements) {
      (selection.degree[element] > AutoConstants.HUB_DEGREE ? hubs : others)[element] = true;
    }
    // A hub's terms lie all over the block, so no further step starts from them.
    long left = selection.spread(hubs, 1, room);
    Arrays.setAll(
        selection.distance, item -> selection.distance[item] == FAR ? FAR : AutoConstants.HALO);
    selection.spread(others, AutoConstants.HALO, left);
    return select(iterate, item -> selection.distance[item] != FAR);
  }

  /**
   * Steps outwards from some elements and the items at distance 0, and returns the room that is
   * left.
   */
  private long spread(boolean[] reached, int steps, long room) {
    long left = room;
    for (int step = 1; step <= steps; step++) {
      for (int item = 0; item < distance.length; item++) {
        for (int k = 0; distance[item] == step - 1 && k < size(item); k++) {
          reached[member(item, k)] |= degree[member(item, k)] <= AutoConstants.HUB_DEGREE;
        }
      }
      int[] next =
          IntStream.range(0, distance.length)
              .filter(item -> distance[item] == FAR && touches(item, reached))
              .toArray();
      long needed = Arrays.stream(next).mapToLong(this::size).sum();
      if (needed > left) {
        break;
      }
      left -= needed;
      for (int item : next) {
        distance[item] = step;
      }
    }
    return left;
  }

  private boolean touches(int item, boolean[] elements) {
    for (int k = 0; k < size(item); k++) {
      if (elements[member(item, k)]) {
        return true;
      }
    }
    return false;
  }

  private double urgency(int item) {
    if (distance[item] != FAR) {
      return 1.0 / (1 + distance[item]);
    }
    double nearest = Double.MAX_VALUE;
    double second = Double.MAX_VALUE;
    for (int k = 0; k < size(item); k++) {
      double level = Math.abs(iterate.s()[member(item, k)]);
      second = Math.min(second, Math.max(nearest, level));
      nearest = Math.min(nearest, level);
    }
    return -second - nearest;
  }

  private boolean hasSlack(int item, Slack slack) {
    boolean[] in = iterate.in();
    if (item >= edges.flowCount()) {
      return slack.beyondRounding(item - edges.flowCount(), in, iterate.dual().y()) > 0;
    }
    return Slack.ofEdge(
            in[member(item, 0)],
            in[member(item, 1)],
            edges.forward()[item],
            edges.backward()[item],
            iterate.dual().flows()[item])
        > 0;
  }

  private int size(int item) {
    return item < edges.flowCount() ? 2 : terms.term(item - edges.flowCount()).size();
  }

  private int member(int item, int k) {
    if (item < edges.flowCount()) {
      return k == 0 ? edges.from()[item] : edges.to()[item];
    }
    return terms.element(terms.firstSlot(item - edges.flowCount()) + k);
  }

  private static Subproblem select(Iterate iterate, IntPredicate isChosen) {
    Cuts cuts = iterate.model().cuts();
    TermList terms = iterate.model().terms();
    Subproblem.Builder subproblem = new Subproblem.Builder(iterate);
    cuts.forEach(
        (edge, from, to, forward, backward) -> {
          if (isChosen.test(edge)) {
            subproblem.addEdge(edge, from, to, forward, backward);
          }
        });
    for (int t = 0; t < terms.count(); t++) {
      if (isChosen.test(cuts.flowCount() + t)) {
        subproblem.addPiece(terms.term(t), terms.firstSlot(t), slot -> slot);
      }
    }
    return subproblem.build();
  }
}
