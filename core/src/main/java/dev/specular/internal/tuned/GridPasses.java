package dev.specular.internal.tuned;

import dev.specular.internal.problem.GridCuts;
import dev.specular.internal.util.Workers;
import java.util.ArrayList;
import java.util.List;

/** One pass for each direction of a grid's edges, all on the same working set. */
final class GridPasses {
  /** A pass that can be confined to a mask of patches. */
  interface Confined extends Pass {
    void focus(boolean[] active);
  }

  private final List<Confined> passes = new ArrayList<>();

  GridPasses(Iterate iterate, Patches patches, Workers workers) {
    for (int direction = 0; direction < patches.grid.directions(); direction++) {
      passes.add(
          patches.grid.axis(direction) == GridCuts.DIAGONAL
              ? new DiagonalPass(iterate, patches, direction)
              : new LinePass(iterate, patches, direction, workers));
    }
  }

  List<Pass> passes() {
    return List.copyOf(passes);
  }

  void focus(boolean[] active) {
    for (Confined pass : passes) {
      pass.focus(active);
    }
  }
}
