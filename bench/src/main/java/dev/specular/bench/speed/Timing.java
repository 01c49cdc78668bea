package dev.specular.bench.speed;

import dev.specular.internal.io.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/** A median time, and the value that the timed work found. */
record Timing(double seconds, double value) {

  static Timing of(int warmUps, int runs, DoubleSupplier work) {
    double[] times = new double[runs];
    double value = 0;
    for (int run = -warmUps; run < runs; run++) {
      long started = System.nanoTime();
      value = work.getAsDouble();
      times[Math.max(run, 0)] = (System.nanoTime() - started) / 1e9;
    }
    Arrays.sort(times);
    return new Timing(times[runs / 2], value);
  }

  /** Runs a peer that prints {@code value} and {@code solve_seconds} as JSON. */
  static Timing ofPeer(Object... command) {
    try {
      String[] words = Stream.of(command).map(String::valueOf).toArray(String[]::new);
      Process process =
          new ProcessBuilder(words).redirectError(ProcessBuilder.Redirect.INHERIT).start();
      Json printed =
          Json.parse(
              words[0],
              new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
      return new Timing(printed.number("solve_seconds"), printed.number("value"));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** This timing, once it is known to have found what another did. */
  Timing agreeingWith(Timing other, double relative) {
    if (Math.abs(value - other.value) > relative * Math.abs(other.value)) {
      throw new IllegalStateException("the values differ: " + value + " and " + other.value);
    }
    return this;
  }
}
