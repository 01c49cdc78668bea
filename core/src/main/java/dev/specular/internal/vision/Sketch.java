package dev.specular.internal.vision;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * A picture shrunk to about the same number of <em>cells</em> whatever its size. Everything that
 * looks far across the picture works on cells, so it costs little and does not depend on scale.
 */
record Sketch(Picture picture, Picture cells, int factor) {
  private static final double MOST_CELLS = 25_000;

  static Sketch of(Picture picture) {
    int factor = (int) Math.ceil(Math.sqrt(picture.size() / MOST_CELLS));
    return new Sketch(picture, picture.shrunk(factor), factor);
  }

  int size() {
    return cells.size();
  }

  int cellOf(int pixel) {
    return pixel / picture.width() / factor * cells.width() + pixel % picture.width() / factor;
  }

  boolean onBorder(int cell) {
    int x = cell % cells.width();
    int y = cell / cells.width();
    return x == 0 || y == 0 || x == cells.width() - 1 || y == cells.height() - 1;
  }

  /** For each cell, the labels of its pixels joined by bitwise or. */
  byte[] gather(byte[] labels) {
    byte[] gathered = new byte[size()];
    for (int p = 0; p < labels.length; p++) {
      if (labels[p] != 0) {
        gathered[cellOf(p)] |= labels[p];
      }
    }
    return gathered;
  }

  /** The cells in which at least half of the pixels are chosen. */
  boolean[] majority(IntPredicate chosen) {
    int[] lead = new int[size()];
    for (int p = 0; p < picture.size(); p++) {
      lead[cellOf(p)] += chosen.test(p) ? 1 : -1;
    }
    boolean[] majority = new boolean[size()];
    for (int cell = 0; cell < majority.length; cell++) {
      majority[cell] = lead[cell] >= 0;
    }
    return majority;
  }

  /** Colours of the picture itself, since a cell's mean hides texture: one from each middle. */
  Samples pixelsOf(IntPredicate chosen) {
    int[] pixels = Samples.draw(size(), chosen);
    Arrays.setAll(pixels, i -> middleOf(pixels[i]));
    return Samples.at(picture, pixels);
  }

  /** The value at a pixel, bilinear between the values at the cells' centres. */
  double interpolate(double[] values, int x, int y) {
    double across = Math.max(0, (x + 0.5) / factor - 0.5);
    double down = Math.max(0, (y + 0.5) / factor - 0.5);
    int left = (int) across;
    int right = Math.min(left + 1, cells.width() - 1);
    int top = (int) down;
    int upper = top * cells.width();
    int lower = Math.min(top + 1, cells.height() - 1) * cells.width();
    return blend(
        blend(values[upper + left], values[upper + right], across - left),
        blend(values[lower + left], values[lower + right], across - left),
        down - top);
  }

  private int middleOf(int cell) {
    int x = Math.min(cell % cells.width() * factor + factor / 2, picture.width() - 1);
    int y = Math.min(cell / cells.width() * factor + factor / 2, picture.height() - 1);
    return y * picture.width() + x;
  }

  private static double blend(double from, double to, double share) {
    return from + share * (to - from);
  }
}
