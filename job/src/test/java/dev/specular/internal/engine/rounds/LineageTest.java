package dev.specular.internal.engine.rounds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.specular.internal.cli.GridFiles;
import dev.specular.internal.driver.Goal;
import dev.specular.internal.engine.cluster.Capacity;
import dev.specular.internal.engine.cluster.Sessions;
import dev.specular.internal.engine.snapshots.SnapshotFolder;
import dev.specular.internal.methods.Algorithm;
import dev.specular.internal.methods.Tuning;
import dev.specular.internal.problem.Objective;
import dev.specular.internal.problems.grids.GridFolder;
import dev.specular.internal.problems.grids.Tiles;
import dev.specular.internal.problems.grids.Tiling;
import dev.specular.internal.storage.Storage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LineageTest {
  private static final int SNAPSHOT_EVERY = 2;

  private record Trail(long lineage, double gap) {}

  @Test
  void itStaysBoundedWithSnapshotsAndWithout(@TempDir Path folder) throws IOException {
    try (JavaSparkContext spark = Sessions.start("test")) {
      Storage storage = Sessions.storage(spark);
      Path files = GridFiles.noisy(folder.resolve("in"), 1, 30, 30);
      GridFolder grid =
          new GridFolder(
              storage, storage.resolve(files.toString()), new GridFolder.Options(9.0, null, 0.0));
      SnapshotFolder snapshots =
          new SnapshotFolder(storage, storage.resolve(folder.resolve("snapshots").toString()));
      try (Layout layout = Layout.of(Tiles.fragments(spark, grid, new Tiling(grid.shape(), 2)))) {
        Trail inPlace = run(layout, null, 9);
        assertThat(inPlace.lineage).isEqualTo(run(layout, null, 3).lineage);
        Trail stored = run(layout, snapshots, 9);
        snapshots.clear();
        assertThat(stored.lineage).isEqualTo(run(layout, snapshots, 3).lineage);
        assertThat(stored.gap).isEqualTo(inPlace.gap);
      }
      assertThat(spark.getPersistentRDDs()).isEmpty();
    }
  }

  private static Trail run(Layout layout, SnapshotFolder snapshots, int rounds) {
    Goal goal = Goal.of(Objective.PROXIMAL).withTolerance(0).withMaxIterations(rounds);
    Request request =
        Request.of(goal)
            .withMethod(Algorithm.DR_PRODUCT, Tuning.DEFAULT)
            .withSnapshots(snapshots, SNAPSHOT_EVERY);
    Capacity capacity = Capacity.of(JavaSparkContext.fromSparkContext(layout.blocks().context()));
    try (Solved solved =
        Solver.minimize(
            new SolveContext(
                layout, request, goal, capacity, UnaryOperator.identity(), Watcher.SILENT))) {
      assertThat(solved.rounds()).isEqualTo(rounds);
      long lineage =
          solved.parts().toDebugString().lines().filter(line -> line.contains("RDD[")).count();
      return new Trail(lineage, solved.score().gap());
    }
  }
}
