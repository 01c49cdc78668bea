package dev.specular.internal.batch;

import dev.specular.internal.cluster.Capacity;
import dev.specular.internal.driver.Goal;
import dev.specular.internal.grids.GridSolver;
import dev.specular.internal.grids.GridSource;
import dev.specular.internal.grids.GridWriter;
import dev.specular.internal.grids.Tiles;
import dev.specular.internal.grids.Tiling;
import dev.specular.internal.io.InputException;
import dev.specular.internal.io.Storage;
import dev.specular.internal.npy.NpyFile;
import dev.specular.internal.rounds.Request;
import dev.specular.internal.snapshots.SnapshotFolder;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Solves one item with the whole cluster: a task stores it as arrays, the block engine solves each
 * of its grids, and a task makes the output from their answers.
 */
record BlockSolver<T extends Item>(JavaSparkContext spark, Capacity capacity, Clerk<T> clerk) {
  Result solve(T item, int blocks) {
    long started = System.nanoTime();
    Operation<T> operation = clerk.operation();
    boolean proximal = operation.goal().proximal();
    Scratch scratch = clerk.folder().scratch(item);
    try {
      List<Result> failure = inTask(item).flatMap(clerk::stage).collect();
      if (!failure.isEmpty()) {
        return failure.get(0);
      }
      List<NpyFile> answers = new ArrayList<>();
      Verdict verdict = Verdict.NOTHING;
      for (GridSource grid : operation.grids(item, scratch)) {
        capacity.require(
            Storage.display(item.source().path()),
            Tiles.workingBytes(grid, proximal),
            Tiles.storedBytes(grid),
            blocks);
        Path folder = scratch.file("answer" + answers.size());
        verdict = verdict.plus(solve(grid, blocks, new Scratch(scratch.storage(), folder)));
        answers.add(
            NpyFile.open(
                scratch.storage(), new Path(folder, proximal ? GridWriter.X : GridWriter.SET)));
      }
      return assemble(inTask(item), clerk, answers, verdict, (System.nanoTime() - started) / 1e9);
    } catch (Exception failure) {
      // Spark throws its checked exception undeclared.
      InputException bad = InputException.behind(failure);
      if (bad == null) {
        throw failure;
      }
      return clerk.fail(item, bad);
    } finally {
      scratch.storage().delete(scratch.folder());
    }
  }

  /** Snapshots let the solve outlive an executor. */
  private Verdict solve(GridSource grid, int blocks, Scratch answer) {
    Goal goal = clerk.operation().goal().withMaxIterations(Request.DEFAULT_ROUNDS_OVER_BLOCKS);
    Request request =
        Request.auto(goal, new SnapshotFolder(answer.storage(), answer.file("snapshots")));
    GridWriter writer =
        new GridWriter(
            answer.storage(),
            grid.shape(),
            new Tiling(grid.shape(), blocks),
            answer.file("pieces"));
    return GridSolver.solve(
        spark,
        grid,
        blocks,
        request,
        (solved, tiles) -> {
          writer.writeSolution(solved, answer.folder(), goal.proximal());
          return new Verdict(solved.ending(), solved.score());
        });
  }

  /** Static, so that the task's closure does not take the Spark context along. */
  private static <T extends Item> Result assemble(
      JavaRDD<T> item, Clerk<T> clerk, List<NpyFile> answers, Verdict verdict, double seconds) {
    return item.map(one -> clerk.assemble(one, answers, verdict, seconds)).first();
  }

  private JavaRDD<T> inTask(T item) {
    return spark.parallelize(List.of(item), 1);
  }
}
