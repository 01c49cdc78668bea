package dev.specular.internal.images.batch;

import dev.specular.internal.engine.cluster.Capacity;
import dev.specular.internal.images.operation.Backend;
import dev.specular.internal.storage.Storage;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;

/** Decides where each item is processed: within one task, or by the whole cluster. */
final class Placement {
  /** However much memory there is, one core is too slow for more. */
  private static final long MOST_PIXELS_IN_A_TASK = 50_000_000;

  /** From this size on, an item is worth showing the rounds of, and all of an executor's cores. */
  private static final long PIXELS_OF_A_LONG_SOLVE = 2_000_000;

  private final JavaSparkContext spark;
  private final Capacity capacity;
  private final Batch.Options options;

  /** The items that an earlier run left in the scratch folder. */
  private final Set<String> begun;

  Placement(JavaSparkContext spark, Batch.Options options) {
    this.spark = spark;
    this.options = options;
    capacity = Capacity.of(spark);
    begun =
        options.folder().storage().list(options.folder().scratch()).stream()
            .map(entry -> entry.getPath().getName())
            .collect(Collectors.toSet());
  }

  int concurrentTasks() {
    return capacity.concurrentTasks();
  }

  /**
   * Items side by side need no rounds, so the cluster takes on only one that needs it, is alone, or
   * has snapshots from a smaller cluster.
   */
  boolean takesCluster(Work<?> work, String digest, boolean alone) {
    Path folder = new Path(options.folder().scratch(), digest);
    return blocks(work) > 1
        || (begun.contains(digest) && resumedBlocks(folder).isPresent())
        || (alone && work.pixels() >= PIXELS_OF_A_LONG_SOLVE);
  }

  /** A backend for work that stores nothing. */
  SparkBackend backend() {
    return backend("", options.folder().scratch(), 1);
  }

  /**
   * Runs a step of an item on the cluster. Its scratch folder outlives a step that throws, so that
   * the next run finds its snapshots.
   */
  <R> R onCluster(Work<?> work, String digest, Function<Backend, R> step) {
    Storage storage = options.folder().storage();
    Path folder = new Path(options.folder().scratch(), digest);
    int blocks =
        options.blocks() > 0 ? options.blocks() : resumedBlocks(folder).orElse(blocks(work));
    String name = Storage.display(work.item().source().path());
    try (SparkBackend backend = backend(name, new Path(folder, Integer.toString(blocks)), blocks)) {
      R result = step.apply(backend);
      storage.delete(folder);
      return result;
    }
  }

  private SparkBackend backend(String name, Path scratch, int blocks) {
    return new SparkBackend(
        spark,
        concurrentTasks(),
        name,
        options.folder().storage(),
        scratch,
        blocks,
        options.console());
  }

  /** Snapshots fit one number of blocks, which is kept even if the cluster has changed size. */
  private Optional<Integer> resumedBlocks(Path folder) {
    Storage storage = options.folder().storage();
    return storage.list(folder).stream()
        .map(FileStatus::getPath)
        .filter(path -> path.getName().matches("[1-9][0-9]{0,5}"))
        .filter(path -> storage.exists(new Path(path, "solve0/snapshots")))
        .map(path -> Integer.valueOf(path.getName()))
        .max(Comparator.naturalOrder());
  }

  private int blocks(Work<?> work) {
    if (options.blocks() > 0) {
      return options.blocks();
    }
    double bytes = work.inspection().workingBytes();
    boolean fits = work.pixels() <= MOST_PIXELS_IN_A_TASK && capacity.fitsEveryTask(bytes);
    return fits ? 1 : Math.max(2, capacity.blocksFor(bytes));
  }
}
