package dev.specular.internal.vision;

import java.util.Arrays;

/**
 * SLIC (Achanta et al.): k-means in colour and position, with centres that start on a lattice. A
 * pixel chooses among the nine centres that started nearest, so any rows can be labelled alone.
 */
final class Superpixels {
  private static final int ITERATIONS = 4;

  /** The centres are learned on a copy in which a superpixel is about this many pixels wide. */
  private static final int LEARNING_WIDTH = 8;

  /** A lattice step counts as much as this share of the picture's colour variance. */
  private static final double COMPACTNESS = 0.1;

  private static final int FEATURES = 5;

  private final int columns;
  private final int rows;
  private final double colourScale;

  /** For each centre its position in lattice steps, then its scaled colour. */
  private final double[] centres;

  Superpixels(Picture picture, int wanted) {
    double step = Math.max(1, Math.sqrt((double) picture.size() / wanted));
    int across = (int) Math.max(1, Math.round(picture.width() / step));
    rows = (int) Math.max(1, Math.min(wanted, Math.round(picture.height() / step)));
    columns = Math.min(across, wanted);
    Picture small = picture.shrunk(Math.max(1, (int) step / LEARNING_WIDTH));
    colourScale = 1 / Math.sqrt(1 + COMPACTNESS * 3 * Samples.of(small, p -> true).variance());
    centres = new double[count() * FEATURES];
    int[] labels = new int[small.size()];
    Arrays.setAll(
        labels,
        p ->
            columns * (int) down(small, p / small.width())
                + (int) across(small, p % small.width()));
    moveCentres(small, labels);
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      moveCentres(small, labels(small, 0, small.height()));
    }
  }

  int count() {
    return columns * rows;
  }

  /** The superpixel of each pixel in some rows of the picture, from 0. */
  int[] labels(Picture picture, int top, int bottom) {
    int[] labels = new int[(bottom - top) * picture.width()];
    double[] features = new double[FEATURES];
    for (int y = top, at = 0; y < bottom; y++) {
      for (int x = 0; x < picture.width(); x++) {
        describe(picture, x, y, features);
        labels[at++] = nearest(features);
      }
    }
    return labels;
  }

  private int nearest(double[] features) {
    int column = (int) features[0];
    int row = (int) features[1];
    int nearest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int r = Math.max(row - 1, 0); r <= Math.min(row + 1, rows - 1); r++) {
      for (int c = Math.max(column - 1, 0); c <= Math.min(column + 1, columns - 1); c++) {
        double distance = 0;
        for (int f = 0; f < FEATURES; f++) {
          double difference = features[f] - centres[(r * columns + c) * FEATURES + f];
          distance += difference * difference;
        }
        if (distance < least) {
          least = distance;
          nearest = r * columns + c;
        }
      }
    }
    return nearest;
  }

  private void moveCentres(Picture picture, int[] labels) {
    double[] sums = new double[centres.length];
    int[] sizes = new int[count()];
    double[] features = new double[FEATURES];
    for (int p = 0; p < labels.length; p++) {
      describe(picture, p % picture.width(), p / picture.width(), features);
      sizes[labels[p]]++;
      for (int f = 0; f < FEATURES; f++) {
        sums[labels[p] * FEATURES + f] += features[f];
      }
    }
    Arrays.setAll(
        centres, i -> sizes[i / FEATURES] > 0 ? sums[i] / sizes[i / FEATURES] : centres[i]);
  }

  private void describe(Picture picture, int x, int y, double[] features) {
    features[0] = across(picture, x);
    features[1] = down(picture, y);
    for (int c = 0; c < 3; c++) {
      features[2 + c] = colourScale * picture.channel(c)[y * picture.width() + x];
    }
  }

  private double across(Picture picture, int x) {
    return (x + 0.5) * columns / picture.width();
  }

  private double down(Picture picture, int y) {
    return (y + 0.5) * rows / picture.height();
  }
}
