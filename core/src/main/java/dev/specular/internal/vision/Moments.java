package dev.specular.internal.vision;

import java.util.Arrays;

/** The count, mean and covariance of some colours. */
final class Moments {
  private static final int POWER_ITERATIONS = 16;

  private final double[] sums = new double[3];
  private final double[] products = new double[9];
  private int count;

  /** The moments of each group of samples. */
  static Moments[] of(Samples samples, int[] groupOf, int groups) {
    Moments[] moments = new Moments[groups];
    Arrays.setAll(moments, group -> new Moments());
    double[] colour = new double[3];
    for (int i = 0; i < samples.size(); i++) {
      colour[0] = samples.red()[i];
      colour[1] = samples.green()[i];
      colour[2] = samples.blue()[i];
      moments[groupOf[i]].add(colour);
    }
    return moments;
  }

  int count() {
    return count;
  }

  double mean(int a) {
    return sums[a] / count;
  }

  double covariance(int a, int b) {
    return products[3 * a + b] / count - mean(a) * mean(b);
  }

  /** The sum of squared distances from the mean. */
  double scatter() {
    return count == 0 ? 0 : count * (covariance(0, 0) + covariance(1, 1) + covariance(2, 2));
  }

  /** The direction of greatest variance, for colours that are not all the same. */
  double[] principalAxis() {
    int widest = 0;
    for (int a = 1; a < 3; a++) {
      widest = covariance(a, a) > covariance(widest, widest) ? a : widest;
    }
    double[] axis = new double[3];
    axis[widest] = 1;
    for (int iteration = 0; iteration < POWER_ITERATIONS; iteration++) {
      double[] next = new double[3];
      for (int entry = 0; entry < 9; entry++) {
        next[entry / 3] += covariance(entry / 3, entry % 3) * axis[entry % 3] * count / scatter();
      }
      axis = next;
    }
    return axis;
  }

  private void add(double[] colour) {
    count++;
    for (int a = 0; a < 3; a++) {
      sums[a] += colour[a];
      for (int b = 0; b < 3; b++) {
        products[3 * a + b] += colour[a] * colour[b];
      }
    }
  }
}
