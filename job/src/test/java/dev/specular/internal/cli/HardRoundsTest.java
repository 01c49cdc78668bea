package dev.specular.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.specular.internal.storage.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rounds that a large problem takes, on small ones that no task has room for. */
class HardRoundsTest {
  private static final String ROOM = "specular.internal.room";

  @TempDir private Path folder;

  @BeforeEach
  void turnGatheringOff() {
    System.setProperty(ROOM, "0");
  }

  @AfterEach
  void turnGatheringOn() {
    System.clearProperty(ROOM);
  }

  @ParameterizedTest
  @CsvSource({"--method=auto, 4", "--proximal, 2"})
  void aStoppedRunResumesToTheSameBytesAndItsGapNeverRises(String option, int limit)
      throws IOException {
    Random random = new Random(3);
    Path problem =
        GridFiles.write(
            folder.resolve("in"),
            new long[] {48, 60},
            () -> random.nextInt(200) == 0 ? 30 * random.nextGaussian() : 0,
            random::nextDouble);
    Object[] options = {"--blocks", 4, "--certificate", option};
    Path calm = folder.resolve("calm");
    Path out = folder.resolve("out");
    long rounds = Invocation.solve(problem, calm, options).integer("rounds");
    Invocation.of("minimize", problem, "--out", out, options, "--max-rounds", limit).expect(3);
    Json resumed = Invocation.solve(problem, out, options);

    assertThat(resumed.integer("resumed_from_round")).isEqualTo(limit);
    assertThat(resumed.integer("rounds")).isEqualTo(rounds);
    for (String file : List.of("set.npy", "certificate/flows0.npy", "certificate/flows1.npy")) {
      assertThat(out.resolve(file)).hasSameBinaryContentAs(calm.resolve(file));
    }
    List<Double> gaps =
        Files.readAllLines(out.resolve("trace.csv")).stream()
            .skip(1)
            .map(row -> Double.valueOf(row.split(",")[4]))
            .toList();
    assertThat(gaps).hasSize((int) rounds).isSortedAccordingTo(Comparator.reverseOrder());
    Invocation.of("verify", problem, out).expect(0);
  }

  /** The discrete solve ends by gathering its live edges, and the proximal one solves bands. */
  @ParameterizedTest
  @CsvSource({"--method=auto, 3", "--proximal, 2"})
  void aGraphWithThinSeamsResumesToTheSameResult(String option, int limit) throws IOException {
    Path problem = pit();
    Object[] options = {"--blocks", 4, "--certificate", "--format", "csv", option};
    long ungathered =
        Invocation.solve(problem, folder.resolve("ungathered"), options).integer("rounds");
    System.setProperty(ROOM, "18000");
    Json calm = Invocation.solve(problem, folder.resolve("calm"), options);
    Path out = folder.resolve("out");
    Invocation.of("minimize", problem, "--out", out, options, "--max-rounds", limit).expect(3);
    Json resumed = Invocation.solve(problem, out, options);

    assertThat(resumed.integer("resumed_from_round")).isEqualTo(limit);
    assertThat(resumed.integer("rounds")).isEqualTo(calm.integer("rounds")).isLessThan(ungathered);
    assertThat(resumed.number("value")).isEqualTo(calm.number("value"));
    assertThat(resumed.number("gap")).isEqualTo(calm.number("gap"));
    Invocation.of("verify", problem, out).expect(0);
  }

  /** An open pit, 100 wide and 40 deep, with ore under its middle. */
  private Path pit() throws IOException {
    Random random = new Random(1);
    StringBuilder costs = new StringBuilder("element,cost\n");
    StringBuilder arcs = new StringBuilder("from,to,weight\n");
    for (int i = 0; i < 4000; i++) {
      int column = i % 100;
      boolean ore =
          i / 100 >= 20 && i / 100 < 36 && Math.abs(column - 50) < 12 && random.nextInt(4) == 0;
      costs.append(i).append(',').append(ore ? -random.nextInt(30) : 1).append('\n');
      for (int side = -1; i >= 100 && side <= 1; side++) {
        if (column + side >= 0 && column + side < 100) {
          arcs.append(i).append(',').append(i - 100 + side).append(",1000\n");
        }
      }
    }
    Path problem = Files.createDirectory(folder.resolve("in"));
    Files.writeString(problem.resolve("unary.csv"), costs);
    Files.writeString(problem.resolve("arcs.csv"), arcs);
    return problem;
  }

  @Test
  void roundsThatCutInfiniteArcsLeaveTheTraceAndTheSummaryReadable() throws IOException {
    StringBuilder text = new StringBuilder("p max 402 401\nn 1 s\nn 402 t\n");
    for (int node = 1; node < 402; node++) {
      String capacity = node == 1 ? "9" : node == 401 ? "5" : "inf";
      text.append("a ")
          .append(node)
          .append(' ')
          .append(node + 1)
          .append(' ')
          .append(capacity)
          .append('\n');
    }
    Path problem = Files.writeString(folder.resolve("path.max"), text);
    Path out = folder.resolve("out");
    Object[] options = {"--blocks", 6, "--format", "csv"};
    Invocation.of("minimize", problem, "--out", out, options, "--max-rounds", 2).expect(3);
    assertThat(Invocation.summary(out).number("lower_bound")).isBetween(-1e-9, 5.0);
    assertThat(Invocation.solve(problem, out, options).number("value")).isEqualTo(5);
    assertThat(out.resolve("trace.csv")).content().doesNotContain("NaN");
  }
}
