package dev.specular.internal.vision;

import java.io.Serializable;

/**
 * One component of a mixture. {@code whitening} is the inverse of its covariance's Cholesky factor,
 * row by row, and {@code offset} is its cost at the mean.
 */
record Gaussian(float[] mean, float[] whitening, float offset) implements Serializable {
  /** Adding {@code noise} to each variance keeps flat and grey colours from being singular. */
  static Gaussian of(Moments moments, int total, double noise) {
    double a = Math.sqrt(moments.covariance(0, 0) + noise);
    double b = moments.covariance(1, 0) / a;
    double c = Math.sqrt(moments.covariance(1, 1) + noise - b * b);
    double d = moments.covariance(2, 0) / a;
    double e = (moments.covariance(2, 1) - b * d) / c;
    double f = Math.sqrt(moments.covariance(2, 2) + noise - d * d - e * e);
    return new Gaussian(
        floats(moments.mean(0), moments.mean(1), moments.mean(2)),
        floats(1 / a, -b / (a * c), 1 / c, (b * e - c * d) / (a * c * f), -e / (c * f), 1 / f),
        (float) StrictMath.log(a * c * f * total / moments.count()));
  }

  /** Writes −log(weight × density) of each sample, up to a constant that all Gaussians share. */
  void costs(Samples samples, float[] costs) {
    float[] w = whitening;
    for (int i = 0; i < costs.length; i++) {
      float r = samples.red()[i] - mean[0];
      float g = samples.green()[i] - mean[1];
      float b = samples.blue()[i] - mean[2];
      float u = w[0] * r;
      float v = w[1] * r + w[2] * g;
      float t = w[3] * r + w[4] * g + w[5] * b;
      costs[i] = offset + 0.5f * (u * u + v * v + t * t);
    }
  }

  private static float[] floats(double... values) {
    float[] floats = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      floats[i] = (float) values[i];
    }
    return floats;
  }
}
