package dev.specular.internal.problems.tables;

import static org.assertj.core.api.Assertions.assertThat;

import dev.specular.internal.cli.Invocation;
import dev.specular.internal.commands.minimize.Minimization;
import dev.specular.internal.commands.verify.Proof;
import dev.specular.internal.commands.verify.Verifier;
import dev.specular.internal.driver.Goal;
import dev.specular.internal.engine.cluster.Sessions;
import dev.specular.internal.engine.rounds.Watcher;
import dev.specular.internal.methods.Algorithm;
import dev.specular.internal.methods.Tuning;
import dev.specular.internal.problem.Objective;
import dev.specular.internal.problems.Problems;
import dev.specular.internal.problems.StoredProblem;
import dev.specular.internal.problems.grids.GridFolder;
import dev.specular.internal.storage.InputException;
import dev.specular.internal.storage.Json;
import dev.specular.internal.storage.Storage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;

/**
 * A base for tests of many small cases, which share one application and do what the commands do.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class LocalSpark {
  protected JavaSparkContext spark;
  protected Storage storage;

  @BeforeAll
  void start() {
    spark =
        new JavaSparkContext(Sessions.withDefaults(new SparkConf().setMaster("local[2]"), "test"));
    storage = Sessions.storage(spark);
  }

  @AfterAll
  void stop() {
    spark.close();
  }

  protected StoredProblem open(Path problem) {
    return Problems.open(
        spark,
        storage,
        storage.resolve(problem.toString()),
        GridFolder.Options.NONE,
        warning -> {});
  }

  /** Solves to CSV with a certificate, and requires that the result is optimal and verifies. */
  protected Json solve(Path problem, Path out, int blocks, boolean proximal) {
    Json summary =
        minimize(
            problem,
            out,
            blocks,
            null,
            new StoredProblem.Outputs(Objective.ofFlag(proximal), true, true));
    assertThat(summary.text("status")).isEqualTo("optimal");
    assertThat(verify(problem, out).status()).isEqualTo("optimal");
    return summary;
  }

  protected Json minimize(
      Path problem, Path out, int blocks, @Nullable Integer rounds, StoredProblem.Outputs outputs) {
    Minimization.Options options =
        new Minimization.Options(
            Goal.of(outputs.objective()),
            Algorithm.AUTO,
            Tuning.DEFAULT,
            blocks,
            rounds,
            null,
            null,
            outputs,
            true);
    try (StoredProblem stored = open(problem)) {
      new Minimization(storage, storage.resolve(out.toString()), options)
          .run(spark, "problem", stored, Watcher.SILENT);
    }
    return Invocation.summary(out);
  }

  protected Proof verify(Path problem, Path result) {
    return new Verifier(
            spark, storage, storage.resolve(problem.toString()), storage.resolve(result.toString()))
        .verify();
  }

  /** The message that the command line would print, with exit status 2. */
  protected static String refusal(Runnable action) {
    Throwable failure = org.assertj.core.api.Assertions.catchThrowable(action::run);
    assertThat(failure).as("a refusal").isNotNull();
    InputException input = InputException.behind(failure);
    assertThat(input).as(failure.toString()).isNotNull();
    return input.getMessage();
  }

  /** The rows of a solution in CSV, by element. */
  protected static Map<String, String[]> solution(Path result) throws IOException {
    return Files.readAllLines(result.resolve("solution.csv")).stream()
        .skip(1)
        .map(line -> line.split(","))
        .collect(Collectors.toMap(cells -> CsvIds.unguard(cells[0]), cells -> cells));
  }

  protected static Path copy(Path from, Path to) throws IOException {
    try (Stream<Path> entries = Files.walk(from)) {
      for (Path entry : entries.toList()) {
        Files.copy(entry, to.resolve(from.relativize(entry).toString()));
      }
    }
    return to;
  }
}
