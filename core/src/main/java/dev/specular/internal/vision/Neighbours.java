package dev.specular.internal.vision;

import dev.specular.internal.problem.GridCuts;

/** The edges from each pixel to its eight neighbours. */
final class Neighbours {
  /** Gives the value of the edge between two pixels that are {@code span} apart. */
  @FunctionalInterface
  interface Rule {
    double of(int p, int q, double span);
  }

  private Neighbours() {}

  static GridCuts edges(Picture picture, Rule rule) {
    int width = picture.width();
    int height = picture.height();
    GridCuts cuts = new GridCuts(new int[] {height, width}, true);
    double[] weights = cuts.weights();
    for (int d = 0; d < cuts.directions(); d++) {
      int down = cuts.axis(d) == 2 ? 0 : 1;
      int right = cuts.stride(d) - down * width;
      double span = Math.sqrt(down * down + right * right);
      for (int y = 0; y < height - down; y++) {
        for (int x = Math.max(0, -right); x < width - Math.max(0, right); x++) {
          int p = y * width + x;
          weights[d * cuts.cells() + p] = rule.of(p, p + cuts.stride(d), span);
        }
      }
    }
    return cuts;
  }
}
