package dev.specular.internal.terms;

/** Isotonic regression by pooling adjacent violators, in linear time. */
public final class Isotonic {
  private Isotonic() {}

  /**
   * Pools neighbouring items until the means {@code sum / mass} strictly decrease.
   *
   * @return the number of pools; pool p then ends before item {@code end[p]}, and its totals have
   *     replaced {@code sum[p]} and {@code mass[p]}
   */
  public static int poolDecreasing(int count, double[] sum, double[] mass, int[] end) {
    int pools = 0;
    for (int item = 0; item < count; item++) {
      double pooledSum = sum[item];
      double pooledMass = mass[item];
      while (pools > 0 && sum[pools - 1] * pooledMass <= pooledSum * mass[pools - 1]) {
        pooledSum += sum[--pools];
        pooledMass += mass[pools];
      }
      sum[pools] = pooledSum;
      mass[pools] = pooledMass;
      end[pools++] = item + 1;
    }
    return pools;
  }
}
