package dev.specular.internal.commands.minimize;

import com.google.gson.JsonObject;
import dev.specular.internal.driver.Ending;
import dev.specular.internal.driver.Goal;
import dev.specular.internal.engine.rounds.Request;
import dev.specular.internal.engine.rounds.Solved;
import dev.specular.internal.engine.rounds.Solver;
import dev.specular.internal.engine.rounds.Watcher;
import dev.specular.internal.engine.snapshots.SnapshotFolder;
import dev.specular.internal.methods.Algorithm;
import dev.specular.internal.methods.Tuning;
import dev.specular.internal.problem.Objective;
import dev.specular.internal.problems.StoredLabels;
import dev.specular.internal.problems.StoredProblem;
import dev.specular.internal.storage.InputException;
import dev.specular.internal.storage.Json;
import dev.specular.internal.storage.OutputFolder;
import dev.specular.internal.storage.Storage;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** One run of {@code minimize}. */
public final class Minimization {
  private static final String TRACE = "trace.csv";

  /** Where snapshots go, inside the output, unless the user names a place. */
  private static final String SNAPSHOTS = "snapshots";

  private static final int SNAPSHOT_EVERY_WHEN_ASKED = 5;
  private static final Set<String> OUTPUTS =
      Set.of(
          TRACE,
          "set.npy",
          "x.npy",
          "labels.npy",
          "set.zarr",
          "x.zarr",
          "labels.zarr",
          "solution.parquet",
          "solution.csv",
          StoredProblem.CERTIFICATE);

  /** The command's options; null for one that was left out. */
  public record Options(
      Goal goal,
      Algorithm method,
      Tuning tuning,
      @Nullable Integer blocks,
      @Nullable Integer maxRounds,
      @Nullable Path checkpoint,
      @Nullable Integer checkpointEvery,
      StoredProblem.Outputs outputs,
      boolean overwrite) {}

  private final Storage storage;
  private final Options options;
  private final OutputFolder out;
  private final SnapshotFolder snapshots;
  private final long started = System.nanoTime();

  /** Refuses an output folder that may not be used. */
  public Minimization(Storage storage, Path folder, Options options) {
    this.storage = storage;
    this.options = options;
    out = new OutputFolder(storage, folder, Summary.FILE, OUTPUTS);
    Path place = Objects.requireNonNullElse(options.checkpoint(), out.file(SNAPSHOTS));
    snapshots = new SnapshotFolder(storage, place);
    String inside = folder.equals(place.getParent()) ? place.getName() : SNAPSHOTS;
    out.check(options.overwrite() || continuesStoppedRun(), Set.of(inside));
  }

  /**
   * Returns the summary, or nothing if the watcher stopped the run and there is only a snapshot.
   */
  public Optional<JsonObject> run(
      JavaSparkContext spark, String name, StoredProblem problem, Watcher watcher) {
    Request request = request(name, problem);
    if (clearsSnapshots()) {
      out.oncePerSubmission(snapshots::clear);
    }
    try (Solved solved = Solver.solve(spark, name, problem, request, watcher, problem::solve)) {
      double solvedAt = seconds();
      if (solved.ending() == Ending.STOPPED) {
        watcher.warn("stopped after round " + solved.rounds() + "; " + howToResume());
        return Optional.empty();
      }
      out.begin();
      problem.write(solved.layout(), solved, out, options.outputs());
      storage.writeText(out.file(TRACE), solved.trace().toCsv());
      double solving = solved.effort().seconds();
      JsonObject summary =
          Summary.of(
              solved,
              problem.describe(),
              options.outputs().certificate(),
              new Summary.Times(solvedAt - solving, solving, seconds() - solvedAt));
      out.complete(Json.content(summary));
      if (solved.ending().isFinal() && options.checkpoint() == null) {
        snapshots.clear();
      } else if (solved.context().goal().isPrecision(solved.ending(), solved.rounds())) {
        watcher.warn(
            "floating point can prove no smaller gap; the tolerance is too fine for these weights");
      } else if (!solved.ending().isFinal() && !snapshots.rounds().isEmpty()) {
        watcher.warn("with a higher limit, " + howToResume());
      }
      return Optional.of(summary);
    }
  }

  private String howToResume() {
    return "the same command"
        + (clearsSnapshots() ? " without --overwrite" : "")
        + " resumes from "
        + snapshots.name();
  }

  private boolean clearsSnapshots() {
    return options.overwrite() && options.checkpoint() == null;
  }

  /**
   * A result that a limit stopped is not final while there is a snapshot to go on from. Success
   * removes those in the default place, so there they also show a run that had leave to overwrite.
   */
  private boolean continuesStoppedRun() {
    if (options.checkpoint() == null && snapshots.newestManifest() != null) {
      return true;
    }
    return out.isFinished()
        && !snapshots.rounds().isEmpty()
        && !Summary.isFinal(Json.read(storage, out.file(Summary.FILE)).text("status"));
  }

  private Request request(String name, StoredProblem problem) {
    Goal goal = options.goal();
    if (problem instanceof StoredLabels) {
      if (goal.objective().isProximal() || options.method() != Algorithm.AUTO) {
        throw new InputException(
            name, "has several labels, which take no --proximal and no --method");
      }
      goal = new Goal(Objective.LABELS, goal.tolerance(), goal.maxIterations(), goal.seconds());
    }
    Integer every = options.checkpointEvery();
    if (every == null && options.checkpoint() != null) {
      every = SNAPSHOT_EVERY_WHEN_ASKED;
    }
    return Request.of(goal)
        .withMethod(options.method(), options.tuning())
        .withBlocks(options.blocks())
        .withMaxRounds(options.maxRounds())
        .withSnapshots(snapshots, every);
  }

  private double seconds() {
    return (System.nanoTime() - started) / 1e9;
  }
}
