package dev.specular.internal.util;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SorterTest {
  @Test
  void agreesWithAStableSortOnAnyDistribution() {
    Random random = new Random(1);
    List<DoubleSupplier> distributions =
        List.of(
            random::nextGaussian,
            () -> random.nextInt(3),
            () -> Math.scalb(1.0, random.nextInt(2000) - 1000),
            () -> Double.MIN_VALUE * random.nextInt(50),
            () -> (random.nextDouble() - 0.5) * 2 * Double.MAX_VALUE,
            () -> random.nextInt(9) == 0 ? Double.NEGATIVE_INFINITY : random.nextDouble());
    for (DoubleSupplier distribution : distributions) {
      for (int size : new int[] {0, 1, 24, 25, 300, 5000}) {
        double[] keys = DoubleStream.generate(distribution).limit(size).toArray();
        List<Integer> expected =
            IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -keys[i]))
                .toList();
        assertThat(IntStream.of(Sorter.descending(keys)).boxed().toList()).isEqualTo(expected);
      }
    }
  }
}
