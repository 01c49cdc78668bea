package dev.specular.internal.sweeps;

import dev.specular.internal.problem.EdgeList;
import dev.specular.internal.problem.GridCuts;
import dev.specular.internal.util.Workers;
import java.util.ArrayList;
import java.util.List;

/**
 * Accelerated alternating projections: extrapolate every dual vector, then project one family after
 * another. With two families this is FISTA on one with the other minimised out. With more it has no
 * such proof, so momentum restarts whenever the objective rises, and a plain sweep never raises it.
 */
public final class Sweeper {
  private final Iterate iterate;
  private final List<Pass> passes;
  private final Workers workers;
  private final Momentum momentum = new Momentum();
  private double energy = Double.POSITIVE_INFINITY;
  private double raised;

  public Sweeper(Iterate iterate, List<Pass> passes, Workers workers) {
    this.workers = workers;
    this.iterate = iterate;
    this.passes = passes;
  }

  /** A sweeper over every term. */
  public static Sweeper whole(Iterate iterate, Workers workers) {
    List<Pass> passes = new ArrayList<>();
    if (iterate.model.cuts() instanceof GridCuts grid) {
      Patches patches = new Patches(grid);
      GridPasses lines = new GridPasses(iterate, patches, workers);
      lines.focus(patches.all());
      passes.addAll(lines.passes());
      passes.add(new TermPass(iterate, workers).onEveryTerm());
    } else {
      passes.add(new EdgePass(iterate, (EdgeList) iterate.model.cuts()));
      // Terms may overlap here, so they take turns.
      passes.add(new TermPass(iterate, Workers.ALONE).onEveryTerm());
    }
    return new Sweeper(iterate, passes, workers);
  }

  /** Sweeps on from where the last call ended, and returns how far the last raised the dual. */
  public double sweep(int count) {
    double gain = 0;
    for (int i = 0; i < count; i++) {
      sweepOnce();
      double next = iterate.energy(workers);
      gain = (energy - next) / 2;
      if (gain < 0) {
        momentum.restart();
      }
      raised += Double.isFinite(gain) ? gain : 0;
      energy = next;
    }
    return gain;
  }

  /** How far all sweeps but the first have raised the dual. */
  public double raised() {
    return raised;
  }

  /** A few sweeps from rest: too few to need the objective watched. */
  public void burst(int count) {
    momentum.restart();
    for (int i = 0; i < count; i++) {
      sweepOnce();
    }
  }

  private void sweepOnce() {
    double weight = momentum.next();
    for (Pass pass : passes) {
      pass.extrapolate(weight);
    }
    for (Pass pass : passes) {
      pass.project();
    }
  }
}
