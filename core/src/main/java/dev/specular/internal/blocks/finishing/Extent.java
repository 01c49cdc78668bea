package dev.specular.internal.blocks.finishing;

import dev.specular.internal.auto.Auto;
import dev.specular.internal.blocks.dual.SyncedBlock;
import dev.specular.internal.blocks.layout.Block;
import dev.specular.internal.blocks.layout.ProblemSize;
import dev.specular.internal.certificate.Certificate;
import dev.specular.internal.driver.Goal;
import dev.specular.internal.finish.Components;
import dev.specular.internal.finish.Subproblem;
import dev.specular.internal.finish.TermSelection;
import dev.specular.internal.problem.Dual;
import dev.specular.internal.problem.EdgeList;
import dev.specular.internal.problem.Model;
import dev.specular.internal.sweeps.Iterate;
import dev.specular.internal.tuning.AutoConstants;
import dev.specular.internal.util.Workers;
import dev.specular.internal.workingset.WorkingSet;
import java.io.Serializable;

/** Which of its terms a block sends to a finishing round. */
public interface Extent extends Serializable {
  /** Cuts them out of the block's iterate, and leaves its other terms as they were or better. */
  Subproblem select(SyncedBlock synced, Iterate iterate);

  /** What the finishing task gets as an element's cost, given s before the round. */
  default double cost(Model model, int element, double residual) {
    return residual;
  }

  /** Solves the joined terms, starting from {@code dual} and {@code in}. */
  BlockSubproblem.Answer solve(Model joined, Dual dual, boolean[] in, Workers workers);

  /** All terms. */
  record Whole(Goal goal) implements Extent {
    @Override
    public Subproblem select(SyncedBlock synced, Iterate iterate) {
      return TermSelection.everything(iterate);
    }

    @Override
    public double cost(Model model, int element, double residual) {
      return model.unary()[element];
    }

    @Override
    public BlockSubproblem.Answer solve(Model joined, Dual dual, boolean[] in, Workers workers) {
      return solveAll(joined.withUnary(joined.unary()), goal, dual, workers);
    }
  }

  /** A graph's terms around the seams, up to {@code room} slots, for a proximal solve. */
  record Band(long room, Goal goal) implements Extent {
    @Override
    public Subproblem select(SyncedBlock synced, Iterate iterate) {
      return TermSelection.around(synced.block().shared(), iterate, room);
    }

    @Override
    public BlockSubproblem.Answer solve(Model joined, Dual dual, boolean[] in, Workers workers) {
      Iterate band =
          Subproblem.freeze((EdgeList) joined.cuts(), joined.terms(), dual, joined.unary(), in);
      return solveAll(band.model(), goal, dual, workers);
    }
  }

  private static BlockSubproblem.Answer solveAll(
      Model model, Goal goal, Dual dual, Workers workers) {
    Goal tighter =
        Goal.of(goal.objective())
            .withTolerance(goal.tolerance() / 4)
            .withMaxIterations(AutoConstants.GATHERED_ITERATIONS);
    Certificate solved = Auto.solve(model, tighter, dual, workers).certificate();
    return new BlockSubproblem.Answer(solved.dual(), solved.set());
  }

  /** Some terms of a discrete problem, with the others' dual vectors fixed. */
  interface Partial extends Extent {
    /** The gap that one block may ignore. */
    double allowedGap();

    @Override
    default BlockSubproblem.Answer solve(Model joined, Dual dual, boolean[] in, Workers workers) {
      Iterate iterate =
          Subproblem.freeze((EdgeList) joined.cuts(), joined.terms(), dual, joined.unary(), in);
      Components.solve(iterate, allowedGap(), workers);
      return new BlockSubproblem.Answer(iterate.dual(), iterate.in());
    }
  }

  /** A graph's terms near the gap or near the level 0, up to {@code room} slots. */
  record NearGap(long room, double allowedGap) implements Partial {
    @Override
    public Subproblem select(SyncedBlock synced, Iterate iterate) {
      return TermSelection.nearGap(iterate, room, allowedGap);
    }
  }

  /** A tile's terms within {@code margin} patches of the gap, up to {@code room} slots. */
  record AroundGap(int margin, long room, double allowedGap) implements Partial {
    @Override
    public Subproblem select(SyncedBlock synced, Iterate iterate) {
      Block block = synced.block();
      WorkingSet workingSet = new WorkingSet(iterate, Workers.ALONE);
      workingSet.findGap(false, allowedGap);
      for (int k = 0; k < block.sharedCount(); k++) {
        // The gap may lie on one side of a seam, and its remedy on the other.
        if (synced.isContested(k)) {
          workingSet.include(block.shared()[k]);
        }
      }
      double share = (double) room / (double) (1 + ProblemSize.of(block).slots());
      int radius = margin;
      while (radius > 1 && workingSet.share(radius) > share) {
        radius /= 2;
      }
      workingSet.confine(radius, share);
      return workingSet.subproblem(radius);
    }
  }
}
