package dev.specular.internal.tuned;

import dev.specular.internal.problem.GridCuts;
import dev.specular.internal.terms.TermList;
import dev.specular.internal.util.Workers;
import java.util.ArrayList;
import java.util.List;

/**
 * Works on a grid's discrete problem only where it has a gap. Every other term keeps its dual
 * vector, so the certificate stays global, and no pass but the first looks at the whole grid.
 */
public final class WorkingSet {
  private final Iterate iterate;
  private final Patches patches;
  private final Survey survey;
  private final RegionFocus regions;
  private final GridPasses lines;
  private final TermPass regionPass;
  private final Sweeper sweeper;

  private boolean[] active;
  private boolean[] disturbed;
  private boolean regionsHaveSlack;
  private double negligible;

  public WorkingSet(Iterate iterate, Workers workers) {
    this.iterate = iterate;
    patches = new Patches((GridCuts) iterate.model.cuts());
    survey = new Survey(iterate, patches);
    regions = new RegionFocus(iterate, patches);
    lines = new GridPasses(iterate, patches, workers);
    regionPass = new TermPass(iterate, workers);
    List<Pass> passes = new ArrayList<>(lines.passes());
    passes.add(regionPass);
    sweeper = new Sweeper(iterate, passes);
    active = patches.none();
    disturbed = patches.none();
  }

  /**
   * Looks for the gap everywhere, ignoring what adds up to at most {@code allowedGap}. Labels
   * follow the sign of s if {@code relabel}, and otherwise stand.
   */
  public void survey(boolean relabel, double allowedGap) {
    negligible = allowedGap / (patches.count() + 1 + iterate.model.terms().count());
    survey.review(patches.all(), relabel, negligible);
    regionsHaveSlack = regions.review(patches.all(), active, survey.hot, negligible);
  }

  /** Counts an element's patch as hot, for a gap that only another block can see. */
  public void heat(int element) {
    survey.hot[patches.patchOf(element)] = true;
  }

  /** Whether no gap is left. */
  public boolean isSettled() {
    return !regionsHaveSlack && Patches.size(survey.hot) == 0;
  }

  /** The share of the grid that lies within {@code radius} patches of the gap. */
  public double share(int radius) {
    boolean[] wide = patches.widen(survey.hot, radius);
    wide[patches.count()] = false;
    return (double) Patches.size(wide) / patches.count();
  }

  /** Sweeps around the gap and lets the labels follow; later phases go wider and on for longer. */
  public void sweep(int phase) {
    int sweeps = (int) (WorkingSetStep.S0 + phase * WorkingSetStep.S1);
    regionPass.focus(activate((int) (phase * WorkingSetStep.R)));
    lines.focus(active);
    sweeper.burst(sweeps);
    review(true);
  }

  /** The terms within {@code radius} patches of the gap, as a problem of their own. */
  public Excerpt excerpt(int radius) {
    TermList pieces = activate(radius);
    // What the regions left on their active members need not be feasible until it is projected.
    regionPass.focus(pieces);
    regionPass.project();
    GridCuts grid = patches.grid;
    double[] weights = grid.weights();
    Excerpt.Builder excerpt = new Excerpt.Builder(iterate);
    patches.forEachRow(
        active,
        (from, to) -> {
          for (int d = 0; d < grid.directions(); d++) {
            for (int p = from, e = d * grid.cells() + from; p < to; p++, e++) {
              if (weights[e] > 0) {
                excerpt.addEdge(e, p, p + grid.stride(d), weights[e], weights[e]);
              }
            }
          }
        });
    for (int piece = 0; piece < pieces.count(); piece++) {
      excerpt.addPiece(pieces.term(piece), pieces.firstSlot(piece), pieces::element);
    }
    return excerpt.build();
  }

  /** Solves the excerpt within {@code radius} patches of the gap exactly, and takes the result. */
  void finish(int radius, double allowedGap) {
    Excerpt excerpt = excerpt(radius);
    Iterate solved = Remainder.solve(excerpt.iterate(), allowedGap);
    excerpt.apply(solved.dual, solved.in, iterate);
    for (int i = 0; i < solved.s.length; i++) {
      iterate.s[excerpt.elements()[i]] = solved.s[i];
    }
    iterate.work += solved.work;
    review(false);
  }

  private TermList activate(int radius) {
    active = patches.widen(survey.hot, radius);
    disturbed = active.clone();
    return regions.focus(active, disturbed);
  }

  private void review(boolean relabel) {
    survey.review(patches.widen(disturbed, 1), relabel, negligible);
    boolean[] changed = relabel ? survey.flipped : patches.widen(active, 1);
    regionsHaveSlack = regions.review(changed, active, survey.hot, negligible);
  }
}
