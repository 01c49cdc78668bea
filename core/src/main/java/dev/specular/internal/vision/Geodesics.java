package dev.specular.internal.vision;

import dev.specular.internal.problem.GridCuts;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/** Lengths of shortest paths between pixels, by raster scans (Toivanen's method). */
final class Geodesics {
  /** The distance of a pixel that no path reaches. */
  static final double FAR = 1e9;

  /** Each pair of scans lets a path turn back once more; objects seldom wind further. */
  private static final int SCAN_PAIRS = 3;

  /** What a step across flat colour costs, where one across typical contrast costs 1 more. */
  private static final double FLAT_STEP = 0.2;

  private final GridCuts steps;

  private Geodesics(GridCuts steps) {
    this.steps = steps;
  }

  /** Paths whose length is mostly the change of colour along them. */
  static Geodesics overColour(Picture picture) {
    double typical = picture.meanContrast();
    return new Geodesics(
        Neighbours.edges(
            picture,
            (p, q, span) -> FLAT_STEP * span + Math.sqrt(picture.contrast(p, q) / typical)));
  }

  /** Paths whose length is in pixels. */
  static Geodesics overPlane(Picture picture) {
    return new Geodesics(Neighbours.edges(picture, (p, q, span) -> span));
  }

  double[] from(IntPredicate source) {
    return withHandicaps(p -> source.test(p) ? 0 : FAR);
  }

  /** For each pixel, the least sum of a start's handicap and the length of a path from it. */
  double[] withHandicaps(IntToDoubleFunction handicap) {
    double[] distance = new double[steps.cells()];
    Arrays.setAll(distance, handicap);
    for (int pair = 0; pair < SCAN_PAIRS; pair++) {
      for (int p = 0; p < distance.length; p++) {
        relax(distance, p);
      }
      for (int p = distance.length - 1; p >= 0; p--) {
        relax(distance, p);
      }
    }
    return distance;
  }

  /** Shortens paths both ways over the edges from a pixel to those after it. */
  private void relax(double[] distance, int p) {
    for (int d = 0; d < steps.directions(); d++) {
      double step = steps.weights()[d * distance.length + p];
      int q = p + steps.stride(d);
      if (step > 0 && distance[p] + step < distance[q]) {
        distance[q] = distance[p] + step;
      } else if (step > 0 && distance[q] + step < distance[p]) {
        distance[p] = distance[q] + step;
      }
    }
  }
}
