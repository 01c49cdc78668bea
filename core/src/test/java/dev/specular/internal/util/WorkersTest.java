package dev.specular.internal.util;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class WorkersTest {
  @Test
  void everyItemIsDoneOnceInEveryPass() {
    int[] visits = new int[101];
    try (Workers workers = new Workers(3)) {
      for (int pass = 0; pass < 500; pass++) {
        workers.run(
            visits.length,
            (worker, from, to) -> {
              for (int item = from; item < to; item++) {
                visits[item]++;
              }
            });
      }
    }
    assertThat(visits).containsOnly(500);
  }

  @Test
  void aFailureReachesTheCaller() {
    try (Workers workers = new Workers(2)) {
      Workers.Job failing =
          (worker, from, to) -> {
            throw new IllegalStateException("broken");
          };
      assertThatThrownBy(() -> workers.run(10, failing)).hasMessage("broken");
    }
  }
}
