package dev.specular.internal.failures;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.PluginContext;
import org.apache.spark.api.plugin.SparkPlugin;
import org.apache.spark.util.TaskCompletionListener;

/**
 * A Spark plug-in that makes executors misbehave once a first snapshot is whole, so in the middle
 * of a solve. Each fault leaves a file in {@code spark.fault.log}, as proof that it happened.
 */
public final class Faults implements SparkPlugin {
  /** What goes wrong. */
  enum Fault {
    EXECUTOR_KILLED,
    TASK_FAILS_AFTER_ITS_WORK,
    STRAGGLER,
    CACHE_EVICTED,
    /** A task stops for good while a later snapshot is half written. */
    SNAPSHOT_HANGS,
    /** A task stops for good between snapshots. */
    ROUND_HANGS
  }

  @Override
  public DriverPlugin driverPlugin() {
    return null;
  }

  @Override
  public ExecutorPlugin executorPlugin() {
    return new Saboteur();
  }

  private static final class Saboteur implements ExecutorPlugin {
    private Fault fault;
    private Path log;
    private Path snapshots;
    private int tasks;

    @Override
    public void init(PluginContext context, Map<String, String> extra) {
      fault = Fault.valueOf(context.conf().get("spark.fault.kind"));
      log = Path.of(context.conf().get("spark.fault.log"));
      snapshots = Path.of(context.conf().get("spark.fault.snapshots"));
    }

    @Override
    public void onTaskStart() {
      TaskContext task = TaskContext.get();
      if (count("manifest.json") == 0 || task.attemptNumber() > 0) {
        return;
      }
      tasks++;
      switch (fault) {
        case EXECUTOR_KILLED ->
            after(task, tasks == 6 && isFirstToAsk(), () -> Runtime.getRuntime().halt(137));
        case TASK_FAILS_AFTER_ITS_WORK -> after(task, tasks % 3 == 0, Saboteur::fail);
        case STRAGGLER -> after(task, tasks % 7 == 0 && task.numPartitions() > 2, () -> pause(1));
        case CACHE_EVICTED -> now(tasks % 9 == 0, Saboteur::evict);
        case SNAPSHOT_HANGS ->
            now(count("block-00000.bin") > count("manifest.json"), () -> pause(600));
        case ROUND_HANGS -> now(tasks == 3, () -> pause(600));
      }
    }

    /** Spark may give nearly all tasks to either executor, so the victim cannot be named. */
    private boolean isFirstToAsk() {
      return log.resolveSibling("victim").toFile().mkdir();
    }

    private void after(TaskContext task, boolean due, Runnable harm) {
      task.addTaskCompletionListener((TaskCompletionListener) done -> now(due, harm));
    }

    private void now(boolean due, Runnable harm) {
      if (due) {
        try {
          Files.createTempFile(log, fault.name(), "");
        } catch (IOException failure) {
          throw new UncheckedIOException(failure);
        }
        harm.run();
      }
    }

    private long count(String file) {
      String[] rounds = snapshots.toFile().list();
      return rounds == null
          ? 0
          : Stream.of(rounds)
              .filter(round -> Files.exists(snapshots.resolve(round).resolve(file)))
              .count();
    }

    private static void fail() {
      throw new IllegalStateException("an injected failure");
    }

    private static void pause(int seconds) {
      long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
      while (System.nanoTime() < end && !Thread.currentThread().isInterrupted()) {
        LockSupport.parkNanos(end - System.nanoTime());
      }
    }

    private static void evict() {
      IntStream.range(0, 400).forEach(rdd -> SparkEnv.get().blockManager().removeRdd(rdd));
    }
  }
}
