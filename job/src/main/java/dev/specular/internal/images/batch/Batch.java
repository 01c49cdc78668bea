package dev.specular.internal.images.batch;

import dev.specular.internal.images.batch.ItemRunner.Inspected;
import dev.specular.internal.images.batch.LoadBalancer.Share;
import dev.specular.internal.images.operation.Inspection;
import dev.specular.internal.images.operation.Item;
import dev.specular.internal.images.operation.LocalBackend;
import dev.specular.internal.images.operation.Operation;
import dev.specular.internal.images.report.BatchReport;
import dev.specular.internal.images.report.BatchSummary;
import dev.specular.internal.images.report.ResultsTable;
import dev.specular.internal.images.report.Thumbnail;
import dev.specular.internal.images.state.BatchFolder;
import dev.specular.internal.images.state.ItemResult;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * One run of an operation over a set of items. The driver handles names and results; executors do
 * all reading and writing of pixels.
 */
public final class Batch<T extends Item> {
  private static final int HEADERS_PER_TASK = 500;

  /**
   * What the user chose.
   *
   * @param blocks the number of blocks for every item, or 0 to split only those that need it
   */
  public record Options(BatchFolder folder, boolean overwrite, int blocks, BatchConsole console) {}

  private final JavaSparkContext spark;
  private final Options options;
  private final BatchFolder folder;
  private final Placement placement;
  private final List<T> items;

  /** By image name, as are the results. */
  private final Map<String, Work<T>> works = new LinkedHashMap<>();

  private final Map<String, ItemResult> results = new HashMap<>();

  private Batch(JavaSparkContext spark, Options options, List<T> items) {
    this.spark = spark;
    this.options = options;
    this.items = items;
    folder = options.folder();
    placement = new Placement(spark, options);
  }

  /** Throws {@link BatchStoppedException} if the console asks a solve to stop. */
  public static <T extends Item> BatchSummary run(
      JavaSparkContext spark, Options options, Operation<T> operation, List<T> items) {
    return new Batch<>(spark, options, items).run(operation);
  }

  private BatchSummary run(Operation<T> operation) {
    long started = System.nanoTime();
    ItemRunner<T> runner = new ItemRunner<>(operation, folder);
    folder.requireUsable(operation.name(), options.overwrite());
    inspect(runner);
    requireInputsSafe();
    failClashes();
    folder.claim(operation.name(), options.overwrite());
    List<Work<T>> pending =
        works.values().stream().filter(work -> !results.containsKey(name(work.item()))).toList();
    if (!pending.isEmpty()) {
      Operation<T> prepared =
          operation.preparedFor(placement.backend(), pending.stream().map(Work::item).toList());
      process(new ItemRunner<>(prepared, folder), pending);
    }
    removeOutdatedOutputs(runner);
    List<ItemResult> rows = items.stream().map(this::resultOf).toList();
    List<Thumbnail> thumbnails = new Thumbnails<>(runner, placement).of(rows, works);
    folder.requirePresent(
        rows.stream().filter(row -> !row.isFailed()).map(ItemResult::output).toList());
    ResultsTable.write(folder, rows);
    BatchSummary summary =
        new BatchSummary(operation.name(), rows, (System.nanoTime() - started) / 1e9);
    folder.storage().writeText(folder.report(), BatchReport.html(summary, thumbnails));
    if (summary.failed() == 0) {
      // An item that fails for a mistyped option may still have snapshots worth days.
      folder
          .storage()
          .list(folder.scratch())
          .forEach(left -> folder.storage().delete(left.getPath()));
    }
    summary.write(folder);
    return summary;
  }

  private void inspect(ItemRunner<T> runner) {
    boolean reuse = !options.overwrite();
    List<Inspected> found = distributed(items).map(item -> runner.inspect(item, reuse)).collect();
    for (int i = 0; i < items.size(); i++) {
      Inspection inspection = found.get(i).inspection();
      if (inspection != null) {
        works.put(name(items.get(i)), new Work<>(items.get(i), inspection));
      }
      Optional.ofNullable(found.get(i).result()).ifPresent(this::keep);
    }
  }

  private void requireInputsSafe() {
    Set<Path> outputs =
        works.values().stream().map(work -> folder.file(work.output())).collect(Collectors.toSet());
    for (T item : items) {
      if (outputs.contains(item.source().path())) {
        throw item.source().error("an output would replace it; choose another --out");
      }
    }
  }

  /** Neither of two inputs has the better claim to an output, so both fail. */
  private void failClashes() {
    works.values().stream()
        .collect(
            Collectors.groupingBy(
                Work::output, Collectors.mapping(work -> name(work.item()), Collectors.toList())))
        .forEach(
            (output, names) -> {
              if (names.size() > 1) {
                String cause =
                    String.join(" and ", names)
                        + " have the same output name, "
                        + output
                        + "; rename one";
                names.forEach(name -> keep(ItemResult.failed(name, cause)));
              }
            });
  }

  private void process(ItemRunner<T> runner, List<Work<T>> pending) {
    BatchConsole console = options.console();
    long pixels = pending.stream().mapToLong(Work::pixels).sum();
    List<Work<T>> small = new ArrayList<>();
    List<Work<T>> large = new ArrayList<>();
    pending.forEach(
        work ->
            (placement.takesCluster(work, runner.digest(work), pending.size() == 1) ? large : small)
                .add(work));
    try (ProgressBar progress =
        new ProgressBar(
            console.log(),
            console.isTerminal(),
            pending.size(),
            pixels,
            System::currentTimeMillis)) {
      processInTasks(runner, small, progress);
      for (Work<T> work : large) {
        progress.announce(name(work.item()));
        keep(placement.onCluster(work, runner.digest(work), on -> runner.process(work, on)));
        progress.advance(1, work.pixels());
      }
    }
  }

  private void processInTasks(ItemRunner<T> runner, List<Work<T>> pending, ProgressBar progress) {
    if (pending.isEmpty()) {
      return;
    }
    List<Share<Work<T>>> shares =
        LoadBalancer.deal(pending, Work::pixels, placement.concurrentTasks());
    List<List<Work<T>>> tasks = shares.stream().map(Share::work).toList();
    JavaRDD<ItemResult> processed =
        spark
            .parallelize(tasks, tasks.size())
            .flatMap(List::iterator)
            .map(work -> runner.process(work, new LocalBackend()));
    TaskWatcher.during(
            spark,
            tasks.size(),
            task -> progress.advance(tasks.get(task).size(), shares.get(task).pixels()),
            processed::collect)
        .forEach(this::keep);
  }

  /**
   * The output of a file that has changed and now fails would pass for that file's, so it goes. Any
   * other failure, such as a wrong hint or option, deletes nothing.
   */
  private void removeOutdatedOutputs(ItemRunner<T> runner) {
    List<T> failed = items.stream().filter(item -> resultOf(item).isFailed()).toList();
    if (!failed.isEmpty()) {
      distributed(failed)
          .flatMap(item -> runner.outdatedOutputs(item).iterator())
          .collect()
          .forEach(output -> folder.storage().delete(folder.file(output)));
    }
  }

  private JavaRDD<T> distributed(List<T> some) {
    int tasks = Math.max(placement.concurrentTasks(), some.size() / HEADERS_PER_TASK);
    return spark.parallelize(new ArrayList<>(some), Math.min(tasks, some.size()));
  }

  private void keep(ItemResult result) {
    results.put(result.image(), result);
  }

  private ItemResult resultOf(T item) {
    return Objects.requireNonNull(results.get(name(item)));
  }

  private static String name(Item item) {
    return item.source().name();
  }
}
