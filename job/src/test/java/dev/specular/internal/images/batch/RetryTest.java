package dev.specular.internal.images.batch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.specular.internal.cli.Checkout;
import dev.specular.internal.engine.cluster.Sessions;
import dev.specular.internal.images.denoise.Denoising;
import dev.specular.internal.images.denoise.Noisy;
import dev.specular.internal.images.denoise.Strength;
import dev.specular.internal.images.inputs.InputFile;
import dev.specular.internal.images.inputs.InputFinder;
import dev.specular.internal.images.operation.RasterOptions;
import dev.specular.internal.images.state.BatchFolder;
import dev.specular.internal.images.state.ItemResult;
import dev.specular.internal.storage.Storage;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.SparkConf;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.SparkPlugin;
import org.apache.spark.util.TaskCompletionListener;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RetryTest {
  private static final AtomicInteger FAILURES = new AtomicInteger();

  @TempDir private Path folder;

  /** Makes the first attempt of every task fail once it has done all its work. */
  public static final class LateFailure implements SparkPlugin, ExecutorPlugin {
    @Override
    public DriverPlugin driverPlugin() {
      return null;
    }

    @Override
    public ExecutorPlugin executorPlugin() {
      return this;
    }

    @Override
    public void onTaskStart() {
      TaskCompletionListener failure =
          task -> {
            if (task.attemptNumber() == 0) {
              throw new IllegalStateException("failure " + FAILURES.incrementAndGet());
            }
          };
      TaskContext.get().addTaskCompletionListener(failure);
    }
  }

  @Test
  void tasksThatFailAfterTheirWorkChangeNothing() {
    ItemResult calm = denoise(new SparkConf(), "calm");
    ItemResult shaken =
        denoise(new SparkConf().set("spark.plugins", LateFailure.class.getName()), "shaken");
    assertThat(FAILURES).hasValueGreaterThanOrEqualTo(3);
    assertThat(shaken)
        .extracting(ItemResult::status, ItemResult::value, ItemResult::gap, ItemResult::reused)
        .containsExactly("optimal", calm.value(), calm.gap(), false);
    assertThat(folder.resolve("shaken/images/balloon.png"))
        .hasSameBinaryContentAs(folder.resolve("calm/images/balloon.png"));
  }

  private ItemResult denoise(SparkConf conf, String out) {
    try (JavaSparkContext spark =
        new JavaSparkContext(Sessions.withDefaults(conf.setMaster("local[2,2]"), "test"))) {
      Storage storage = Sessions.storage(spark);
      InputFile noisy =
          InputFinder.ofRasters(storage, Set.of(), warning -> {})
              .find(Checkout.sample("noisy").toString())
              .get(0);
      BatchFolder output =
          new BatchFolder(storage, storage.resolve(folder.resolve(out).toString()));
      Batch.Options settings =
          new Batch.Options(output, false, 0, () -> new PrintWriter(Writer.nullWriter()));
      return Batch.run(
              spark,
              settings,
              new Denoising(
                  storage, new RasterOptions(null, null, null), new Strength(0.05, false), 1e-4),
              List.of(new Noisy(noisy)))
          .rows()
          .get(0);
    }
  }
}
