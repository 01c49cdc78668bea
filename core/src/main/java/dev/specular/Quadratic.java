package dev.specular;

/** The penalty ½ wᵢ(x − aᵢ)². */
final class Quadratic implements Penalty {
  private final double[] weights;
  private final double[] centers;

  Quadratic(double[] weights, double[] centers) {
    this.weights = weights.clone();
    this.centers = centers.clone();
    Require.length("centers", centers.length, weights.length);
    for (int i = 0; i < weights.length; i++) {
      Require.positive("weights[" + i + "]", weights[i]);
      Require.finite("centers[" + i + "]", centers[i]);
    }
  }

  int size() {
    return weights.length;
  }

  @Override
  public double value(int element, double x) {
    return derivative(element, x) * (x - centers[element]) / 2;
  }

  @Override
  public double derivative(int element, double x) {
    return weights[element] * (x - centers[element]);
  }
}
