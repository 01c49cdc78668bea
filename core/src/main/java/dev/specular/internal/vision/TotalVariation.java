package dev.specular.internal.vision;

import dev.specular.internal.problem.GridCuts;
import java.util.Arrays;

/** The edges under which denoising an array {@code a} is the proximal problem with u = −a. */
public final class TotalVariation {
  private TotalVariation() {}

  /** An edge of weight {@code strength} between neighbours along every axis. */
  public static GridCuts cuts(int[] extents, double strength) {
    GridCuts cuts = new GridCuts(extents, false);
    for (int d = 0; d < cuts.directions(); d++) {
      int slab = cuts.stride(d) * cuts.extent(cuts.axis(d));
      for (int first = d * cuts.cells(); first < (d + 1) * cuts.cells(); first += slab) {
        Arrays.fill(cuts.weights(), first, first + slab - cuts.stride(d), strength);
      }
    }
    return cuts;
  }
}
