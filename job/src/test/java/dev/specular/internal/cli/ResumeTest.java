package dev.specular.internal.cli;

import static dev.specular.internal.cli.Invocation.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.specular.internal.storage.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResumeTest {
  private static final Object[] OPTIONS = {
    "--region-weight", 0.01, "--cut-weight", 4, "--blocks", 4
  };

  @TempDir private Path folder;
  private Path problem;
  private Path snapshots;

  @BeforeEach
  void writeProblem() throws IOException {
    problem = GridFiles.noisy(folder.resolve("in"), 1, 90, 110);
    snapshots = folder.resolve("snapshots");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--method=auto", "--method=dr-product", "--proximal"})
  void aStoppedRunGoesOnToTheVerySameResult(String option) throws IOException {
    Path calm = folder.resolve("calm");
    Path out = folder.resolve("out");
    Json undisturbed = solve(problem, calm, OPTIONS, option, "--certificate");
    Invocation.of("minimize", problem, "--out", out, OPTIONS, option, "--max-rounds", 2).expect(3);

    Json resumed = solve(problem, out, OPTIONS, option, "--certificate");

    assertThat(resumed.integer("resumed_from_round")).isEqualTo(2);
    assertThat(resumed.integer("rounds")).isEqualTo(undisturbed.integer("rounds"));
    for (String file : List.of("set.npy", "certificate/flows0.npy", "certificate/regions.npy")) {
      assertThat(out.resolve(file)).hasSameBinaryContentAs(calm.resolve(file));
    }
    assertThat(Files.readAllLines(out.resolve("trace.csv")))
        .hasSize(1 + (int) resumed.integer("rounds"));
    assertThat(out.resolve("snapshots")).doesNotExist();
  }

  @Test
  void aLimitLeavesTheBestSetOfAnyRoundBeforeOrAfterResuming() throws IOException {
    Path out = folder.resolve("out");
    Object[] command = {
      "minimize", problem, "--out", out, OPTIONS, "--method", "dr-product", "--certificate"
    };
    int setbacks = 0;
    for (int limit = 2; limit <= 6; limit += 2) {
      Invocation.of(command, "--max-rounds", limit).expect(3, "the same command resumes");
      double[] values =
          Files.readAllLines(out.resolve("trace.csv")).stream()
              .skip(1)
              .mapToDouble(row -> Double.parseDouble(row.split(",")[2]))
              .toArray();
      double best = Arrays.stream(values).min().orElseThrow();
      assertThat(Invocation.summary(out).number("value")).isCloseTo(best, within(1e-9));
      setbacks += values[limit - 1] > best ? 1 : 0;
    }
    assertThat(setbacks).isPositive();
    Invocation.of("verify", problem, out).expect(0);
  }

  @Test
  void aSolveInOneBlockResumesToo() throws IOException {
    Path large = GridFiles.noisy(folder.resolve("large"), 1, 80, 80);
    Object[] options = {
      "--region-weight", 0.01, "--proximal", "--checkpoint", snapshots, "--checkpoint-every", 1
    };
    Json calm = solve(large, folder.resolve("calm"), "--region-weight", 0.01, "--proximal");
    Invocation.of(
            "minimize",
            large,
            "--out",
            folder.resolve("out"),
            options,
            "--tolerance",
            0,
            "--max-rounds",
            2)
        .expect(3);
    Json resumed = solve(large, folder.resolve("out"), options);
    assertThat(resumed.integer("resumed_from_round")).isEqualTo(2);
    assertThat(resumed.number("value"))
        .isCloseTo(
            calm.number("value"), within(Math.max(calm.number("gap"), resumed.number("gap"))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"block-00002.bin", "manifest.json", "torn"})
  void aDamagedSnapshotFallsBackToTheOneBefore(String victim) throws IOException {
    stopAfterThreeRounds();
    assertThat(snapshots.toFile().list()).containsOnly("round-000002", "round-000003");
    Path newest = snapshots.resolve("round-000003");
    if (victim.equals("torn")) {
      Files.delete(newest.resolve("manifest.json"));
    } else {
      byte[] bytes = Files.readAllBytes(newest.resolve(victim));
      bytes[bytes.length / 2] ^= 1;
      Files.write(newest.resolve(victim), bytes);
    }
    Path out = folder.resolve("again");
    Invocation.of("minimize", problem, "--out", out, OPTIONS, "--checkpoint", snapshots)
        .expect(0, "warning: skipping the snapshot of round 3");
    assertThat(Invocation.summary(out).integer("resumed_from_round")).isEqualTo(2);
  }

  @Test
  void anotherProblemsSnapshotIsRefusedAndKept() {
    stopAfterThreeRounds();
    Object[] command = {
      "minimize",
      problem,
      "--out",
      folder.resolve("again"),
      "--checkpoint",
      snapshots,
      "--region-weight",
      0.01
    };
    Invocation.of(command, "--cut-weight", 2).expect(2, "another problem");
    Invocation.of(command, "--cut-weight", 4, "--blocks", 5).expect(2, "--blocks 4");
    Invocation.of(command, "--cut-weight", 4, "--proximal").expect(2, "without --proximal");
    assertThat(snapshots.resolve("round-000003/manifest.json")).exists();
  }

  @Test
  void aSnapshotOfFormatVersionOneResumes() throws IOException {
    Path stored = Checkout.ROOT.resolve("job/src/test/resources/fixtures/v1/snapshot");
    FileUtils.copyDirectory(stored.resolve("snapshots").toFile(), snapshots.toFile());
    Json summary =
        solve(
            stored.resolve("problem"),
            folder.resolve("out"),
            "--region-weight",
            0.01,
            "--checkpoint",
            snapshots);
    assertThat(summary.integer("resumed_from_round")).isEqualTo(1);
    assertThat(summary.number("value"))
        .isCloseTo(
            new GridOracle(stored.resolve("problem"), 0.01, 12, 14).minimum(0), within(1e-9));
  }

  @Test
  void aNamedMethodDoesNotTakeOverAStoppedRun() {
    Path out = folder.resolve("out");
    Invocation.of("minimize", problem, "--out", out, OPTIONS, "--max-rounds", 1).expect(3);
    Invocation.of("minimize", problem, "--out", out, "--method", "dr").expect(2, "--blocks 4");
    assertThat(out.resolve("snapshots/round-000001/manifest.json")).exists();
  }

  @Test
  void anInterruptedOverwriteResumesBesideTheEarlierResult() throws IOException {
    Path out = folder.resolve("out");
    solve(problem, out);
    stopAfterThreeRounds();
    Files.move(snapshots, out.resolve("snapshots"));
    assertThat(solve(problem, out, OPTIONS).integer("resumed_from_round")).isEqualTo(3);
  }

  @Test
  void otherFilesBesideTheSnapshotsStay() throws IOException {
    Files.createDirectory(snapshots);
    List<String> names = List.of("progress.txt", "nonstop.txt", "my.specular-stop");
    for (String name : names) {
      Files.writeString(snapshots.resolve(name), "mine");
    }
    solve(problem, folder.resolve("out"), "--checkpoint", snapshots);
    assertThat(snapshots.toFile().list()).containsAll(names);
  }

  /** Both trees have the greedy vertex (10, 0). */
  @Test
  void aWeightThatMovesWithinATreeMakesAnotherProblem() throws IOException {
    Path tables = Files.createDirectory(folder.resolve("tables"));
    Files.writeString(tables.resolve("unary.csv"), "element,cost\n1,0\n2,-5\n");
    Files.writeString(tables.resolve("tree.csv"), "node,parent,weight\n3,,10\n1,3,0\n2,3,0\n");
    solve(tables, folder.resolve("out"), "--checkpoint", snapshots);
    Files.writeString(tables.resolve("tree.csv"), "node,parent,weight\n3,,0\n1,3,10\n2,3,0\n");
    Invocation.of("minimize", tables, "--out", folder.resolve("again"), "--checkpoint", snapshots)
        .expect(2, "another problem");
  }

  private void stopAfterThreeRounds() {
    Invocation.of(
            "minimize",
            problem,
            "--out",
            folder.resolve("stopped"),
            OPTIONS,
            "--checkpoint",
            snapshots,
            "--checkpoint-every",
            1,
            "--max-rounds",
            3)
        .expect(3);
  }
}
