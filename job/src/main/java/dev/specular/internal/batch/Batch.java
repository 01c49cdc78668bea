package dev.specular.internal.batch;

import dev.specular.internal.batch.Clerk.Survey;
import dev.specular.internal.batch.Shares.Share;
import dev.specular.internal.cluster.Capacity;
import dev.specular.internal.io.InputException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * One run of an operation over a set of items. The driver handles names and results; executors do
 * all reading and writing of pixels.
 */
public final class Batch<T extends Item> {
  private static final int SURVEYS_PER_TASK = 500;

  /** However much memory there is, one core is too slow for more. */
  private static final long MOST_PIXELS_IN_A_TASK = 50_000_000;

  /**
   * What the user chose.
   *
   * @param blocks the number of blocks for every item, or 0 to split only those that need it
   */
  public record Settings(
      BatchFolder folder, boolean overwrite, int blocks, PrintWriter log, boolean terminal) {}

  private record Pending<T>(T item, long pixels) {}

  private final JavaSparkContext spark;
  private final Settings settings;
  private final List<T> items;
  private final Map<String, Result> results = new HashMap<>();

  private Batch(JavaSparkContext spark, Settings settings, List<T> items) {
    this.spark = spark;
    this.settings = settings;
    this.items = items;
  }

  public static <T extends Item> Summary run(
      JavaSparkContext spark, Settings settings, Operation<T> operation, List<T> items) {
    return new Batch<>(spark, settings, items).run(operation);
  }

  private Summary run(Operation<T> operation) {
    long started = System.nanoTime();
    BatchFolder folder = settings.folder();
    requireInputsSafe();
    folder.claim(operation.name(), settings.overwrite());
    Clerk<T> clerk = new Clerk<>(operation, folder);
    List<Pending<T>> pending = survey(clerk, withoutClashes(clerk));
    if (!pending.isEmpty()) {
      solve(new Clerk<>(operation.preparedFor(spark, itemsOf(pending)), folder), pending);
    }
    List<Result> rows =
        items.stream()
            .map(item -> Objects.requireNonNull(results.get(item.source().name())))
            .toList();
    ResultsTable.write(folder, rows);
    List<Gallery.Exhibit> gallery = Gallery.make(spark, clerk, items, rows);
    Summary summary = new Summary(operation.name(), rows, (System.nanoTime() - started) / 1e9);
    folder.storage().writeText(folder.report(), Report.html(summary, gallery));
    summary.write(folder);
    return summary;
  }

  private void requireInputsSafe() {
    Set<Path> outputs =
        items.stream()
            .map(item -> settings.folder().file(item.output()))
            .collect(Collectors.toSet());
    for (T item : items) {
      if (outputs.contains(item.source().path())) {
        throw item.source().error("an output would replace it; choose another --out");
      }
    }
  }

  /** Neither of two inputs has the better claim to an output, so both fail. */
  private List<T> withoutClashes(Clerk<T> clerk) {
    Map<String, List<T>> byOutput = items.stream().collect(Collectors.groupingBy(Item::output));
    List<T> clear = new ArrayList<>();
    for (T item : items) {
      List<T> rivals = Objects.requireNonNull(byOutput.get(item.output()));
      if (rivals.size() == 1) {
        clear.add(item);
      } else {
        String names =
            rivals.stream()
                .map(rival -> rival.source().name())
                .collect(Collectors.joining(" and "));
        String cause = names + " have the same output name, " + item.output() + "; rename one";
        keep(clerk.fail(item, new InputException(cause)));
      }
    }
    return clear;
  }

  private List<Pending<T>> survey(Clerk<T> clerk, List<T> unknown) {
    int tasks = Math.max(spark.defaultParallelism(), unknown.size() / SURVEYS_PER_TASK);
    List<Survey> surveys = spark.parallelize(unknown, tasks).map(clerk::survey).collect();
    List<Pending<T>> pending = new ArrayList<>();
    for (int i = 0; i < unknown.size(); i++) {
      Result result = surveys.get(i).result();
      if (result == null) {
        pending.add(new Pending<>(unknown.get(i), surveys.get(i).pixels()));
      } else {
        keep(result);
      }
    }
    return pending;
  }

  private void solve(Clerk<T> clerk, List<Pending<T>> pending) {
    long pixels = pending.stream().mapToLong(Pending::pixels).sum();
    try (Progress progress =
        new Progress(
            settings.log(),
            settings.terminal(),
            pending.size(),
            pixels,
            System::currentTimeMillis)) {
      Capacity capacity = Capacity.of(spark);
      List<Pending<T>> whole = new ArrayList<>();
      List<Pending<T>> split = new ArrayList<>();
      pending.forEach(one -> (blocks(one, clerk, capacity) == 1 ? whole : split).add(one));
      solveInTasks(clerk, whole, progress);
      for (Pending<T> large : split) {
        keep(
            new BlockSolver<>(spark, capacity, clerk)
                .solve(large.item(), blocks(large, clerk, capacity)));
        progress.advance(1, large.pixels());
      }
    }
  }

  /** Images side by side need no rounds, so one is split only if its task could not hold it. */
  private int blocks(Pending<T> pending, Clerk<T> clerk, Capacity capacity) {
    if (settings.blocks() > 0) {
      return settings.blocks();
    }
    double bytes = (double) pending.pixels() * clerk.operation().bytesPerPixel();
    boolean fits = pending.pixels() <= MOST_PIXELS_IN_A_TASK && capacity.fitsEveryTask(bytes);
    return fits ? 1 : Math.max(2, capacity.blocksFor(bytes));
  }

  private void solveInTasks(Clerk<T> clerk, List<Pending<T>> pending, Progress progress) {
    if (pending.isEmpty()) {
      return;
    }
    List<Share<Pending<T>>> shares =
        Shares.deal(pending, Pending::pixels, spark.defaultParallelism());
    List<List<T>> tasks = shares.stream().map(share -> itemsOf(share.work())).toList();
    TaskWatcher.during(
            spark,
            tasks.size(),
            task -> progress.advance(tasks.get(task).size(), shares.get(task).pixels()),
            spark.parallelize(tasks, tasks.size()).flatMap(List::iterator).map(clerk::solve)
                ::collect)
        .forEach(this::keep);
  }

  private List<T> itemsOf(List<Pending<T>> pending) {
    return pending.stream().map(Pending::item).collect(Collectors.toCollection(ArrayList::new));
  }

  private void keep(Result result) {
    results.put(result.image(), result);
  }
}
