package dev.specular.internal.vision;

import java.util.Arrays;

/** A grey or RGB picture: one or three planes of 16-bit samples, row by row. */
public record Picture(int width, int height, char[][] planes) {
  /** The sample that stands for intensity 1. An 8-bit sample is held as 257 times itself. */
  public static final int WHITE = 0xFFFF;

  public int size() {
    return width * height;
  }

  /** Red, green or blue; all three are the same in a grey picture. */
  public char[] channel(int index) {
    return planes[planes.length == 1 ? 0 : index];
  }

  /** The pixels of a rectangle that lies within this picture. */
  public Picture crop(Rectangle part) {
    int across = part.right() - part.left();
    int down = part.bottom() - part.top();
    char[][] cropped = new char[planes.length][across * down];
    for (int c = 0; c < planes.length; c++) {
      for (int y = 0; y < down; y++) {
        int first = (part.top() + y) * width + part.left();
        System.arraycopy(planes[c], first, cropped[c], y * across, across);
      }
    }
    return new Picture(across, down, cropped);
  }

  /** The squared distance between two pixels' colours. */
  float contrast(int p, int q) {
    float sum = 0;
    for (char[] plane : planes) {
      float difference = plane[p] - plane[q];
      sum += difference * difference;
    }
    return sum;
  }

  /** The mean {@link #contrast} between neighbours; positive even in a flat picture. */
  double meanContrast() {
    double sum = 0;
    for (int y = 0; y < height; y++) {
      for (int x = 0, p = y * width; x < width; x++, p++) {
        sum += (x > 0 ? contrast(p, p - 1) : 0) + (y > 0 ? contrast(p, p - width) : 0);
      }
    }
    return 1 + sum / (2.0 * size());
  }

  /** The means of squares of {@code factor} pixels a side; those at the far edges are cut short. */
  public Picture shrunk(int factor) {
    int columns = (width + factor - 1) / factor;
    int rows = (height + factor - 1) / factor;
    char[][] means = new char[planes.length][columns * rows];
    long[] sums = new long[columns];
    for (int c = 0; c < planes.length; c++) {
      for (int row = 0; row < rows; row++) {
        int tall = Math.min(factor, height - row * factor);
        Arrays.fill(sums, 0);
        for (int y = row * factor; y < row * factor + tall; y++) {
          for (int x = 0; x < width; x++) {
            sums[x / factor] += planes[c][y * width + x];
          }
        }
        for (int column = 0; column < columns; column++) {
          long count = (long) tall * Math.min(factor, width - column * factor);
          means[c][row * columns + column] = (char) ((sums[column] + count / 2) / count);
        }
      }
    }
    return new Picture(columns, rows, means);
  }
}
