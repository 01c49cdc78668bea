package dev.specular.internal.images.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.specular.internal.cli.Checkout;
import dev.specular.internal.engine.cluster.Sessions;
import dev.specular.internal.engine.rounds.Watcher;
import dev.specular.internal.images.hints.StrokeColours;
import dev.specular.internal.images.operation.RasterOptions;
import dev.specular.internal.images.segment.SegmentItem;
import dev.specular.internal.images.segment.SegmentOperation;
import dev.specular.internal.images.segment.SegmentPaths;
import dev.specular.internal.images.segment.SegmentSettings;
import dev.specular.internal.images.state.BatchFolder;
import dev.specular.internal.storage.Storage;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A large item that is stopped, as Ctrl-C stops it, and run again. */
@Tag("cluster")
class StoppedBatchTest {
  @TempDir private Path folder;

  /** Notes the rounds that it is shown, and asks to stop after a number of them. */
  private static final class Stopper implements BatchConsole, Watcher {
    private final List<Integer> rounds = new ArrayList<>();
    private final int patience;

    Stopper(int patience) {
      this.patience = patience;
    }

    @Override
    public PrintWriter log() {
      return new PrintWriter(Writer.nullWriter());
    }

    @Override
    public <R> R watch(Function<Watcher, R> solve) {
      return solve.apply(this);
    }

    @Override
    public void round(int round, double value, double gap) {
      rounds.add(round);
    }

    @Override
    public boolean wantsStop() {
      return rounds.size() >= patience;
    }
  }

  @Test
  void resumesFromItsSnapshotAndEndsWithTheSameMask() {
    try (JavaSparkContext spark =
        new JavaSparkContext(
            Sessions.withDefaults(new SparkConf().setMaster("local[2]"), "test"))) {
      Stopper calm = new Stopper(Integer.MAX_VALUE);
      segment(spark, "calm", 6, calm);
      assertThatThrownBy(() -> segment(spark, "out", 6, new Stopper(1)))
          .isInstanceOf(BatchStoppedException.class);
      assertThat(folder.resolve("out/masks")).doesNotExist();
      Stopper again = new Stopper(Integer.MAX_VALUE);
      // Left to itself, this run would solve so small an image in one task.
      segment(spark, "out", 0, again);
      assertThat(again.rounds).isEqualTo(calm.rounds.subList(1, calm.rounds.size()));
    }
    assertThat(folder.resolve("out/masks/fish.png"))
        .hasSameBinaryContentAs(folder.resolve("calm/masks/fish.png"));
    assertThat(folder.resolve("out/.specular/scratch")).isEmptyDirectory();
  }

  private void segment(JavaSparkContext spark, String out, int blocks, BatchConsole console) {
    Storage storage = Sessions.storage(spark);
    BatchFolder output = new BatchFolder(storage, storage.resolve(folder.resolve(out).toString()));
    String image = Checkout.sample("images/fish.jpg").toString();
    List<SegmentItem> items =
        new SegmentPaths(image, false, Checkout.sample("scribbles").toString(), null, null, null)
            .items(storage, output.root(), warning -> {});
    SegmentSettings settings =
        new SegmentSettings(
            new RasterOptions(null, null, null), StrokeColours.of(0x00FF00, 0xFF0000), 0, false);
    Batch.run(
        spark,
        new Batch.Options(output, false, blocks, console),
        SegmentOperation.of(storage, settings, items),
        items);
  }
}
