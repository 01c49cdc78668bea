package dev.specular.internal.vision;

import java.util.Random;
import java.util.function.IntPredicate;

/** Pictures with a known object. */
final class Pictures {
  private static final int[] OBJECT = {50_000, 20_000, 15_000};
  private static final int[] BACKGROUND = {15_000, 30_000, 40_000};

  private Pictures() {}

  static IntPredicate disc(int width, int x, int y, int radius) {
    return p -> Math.hypot(p % width - x, p / width - y) < radius;
  }

  static Picture of(int width, int height, IntPredicate object, double noise) {
    Random random = new Random(1);
    char[][] planes = new char[3][width * height];
    for (int c = 0; c < 3; c++) {
      for (int p = 0; p < width * height; p++) {
        double sample = (object.test(p) ? OBJECT : BACKGROUND)[c] + noise * random.nextGaussian();
        planes[c][p] = (char) Math.max(0, Math.min(Picture.WHITE, sample));
      }
    }
    return new Picture(width, height, planes);
  }
}
