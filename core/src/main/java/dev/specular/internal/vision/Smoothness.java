package dev.specular.internal.vision;

import dev.specular.internal.problem.GridCuts;
import java.io.Serializable;

/** Contrast-sensitive edges: a boundary is dear across flat colour and cheap along an edge. */
public record Smoothness(double weight, double meanContrast) implements Serializable {
  /** The share of the weight that even the sharpest edge costs. */
  private static final double FLOOR = 0.02;

  /** Past this, a pixel's edges would outweigh its costs so far that solves slow to a crawl. */
  private static final double LONGEST_SIDE = 600;

  /**
   * Areas grow with the square of a picture's side and boundaries only with the side, so the weight
   * is {@code strength} times the side.
   */
  static Smoothness of(Picture picture, double strength) {
    double side = Math.min(Math.sqrt(picture.size()), LONGEST_SIDE);
    return new Smoothness(strength * side, picture.meanContrast());
  }

  /** The edges of the picture that this was made for, or of any rectangle cut from it. */
  public GridCuts cuts(Picture picture) {
    return Neighbours.edges(
        picture,
        (p, q, span) -> {
          double sharpness = 1 + picture.contrast(p, q) / (meanContrast * span * span);
          return weight / span * (FLOOR + 1 / (sharpness * sharpness));
        });
  }
}
