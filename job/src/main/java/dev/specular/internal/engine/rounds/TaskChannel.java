package dev.specular.internal.engine.rounds;

import dev.specular.internal.certificate.Score;
import dev.specular.internal.engine.snapshots.SnapshotFolder;
import dev.specular.internal.storage.InputException;
import dev.specular.internal.storage.StorageException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets the driver follow a long task, and ask it to stop. Spark has no way for the two to talk, and
 * a killed task returns nothing, so they leave each other small files beside the snapshots. A solve
 * that has no such folder, or that ends within the first interval, writes none.
 */
public record TaskChannel(@Nullable SnapshotFolder folder) implements Serializable {
  private static final String PROGRESS = ".specular-progress";
  private static final String STOP = ".specular-stop";
  private static final long INTERVAL_NANOS = 400_000_000;

  /** The task's end. */
  @FunctionalInterface
  public interface Reporter {
    /** Returns whether to go on. */
    boolean report(int round, Score score);
  }

  public static TaskChannel beside(@Nullable SnapshotFolder folder) {
    return new TaskChannel(folder);
  }

  public Reporter reporter() {
    AtomicLong last = new AtomicLong(System.nanoTime());
    return (round, score) -> {
      if (folder == null || System.nanoTime() - last.get() < INTERVAL_NANOS) {
        return true;
      }
      last.set(System.nanoTime());
      try {
        folder.writeNote(
            PROGRESS,
            round
                + " "
                + score.value()
                + " "
                + score.gap()
                + " "
                + (score.scale() + score.surplus()));
        return folder.readNote(STOP) == null;
      } catch (StorageException unlucky) {
        // A line of progress is not worth the solve.
        return true;
      }
    };
  }

  /** Runs a job, and meanwhile shows what its task reports and passes on a wish to stop. */
  public <T> T follow(Trace trace, Watcher watcher, Supplier<T> job) {
    if (folder == null) {
      return job.get();
    }
    clear(folder);
    AtomicBoolean done = new AtomicBoolean();
    Thread relay = new Thread(() -> relay(folder, trace, watcher, done), "specular-progress");
    relay.setDaemon(true);
    relay.start();
    try {
      return job.get();
    } finally {
      synchronized (done) {
        done.set(true);
      }
      LockSupport.unpark(relay);
      clear(folder);
    }
  }

  private static void relay(
      SnapshotFolder folder, Trace trace, Watcher watcher, AtomicBoolean done) {
    while (!done.get()) {
      LockSupport.parkNanos(INTERVAL_NANOS / 2);
      synchronized (done) {
        if (!done.get()) {
          relayOnce(folder, trace, watcher);
        }
      }
    }
  }

  private static void relayOnce(SnapshotFolder folder, Trace trace, Watcher watcher) {
    try {
      if (watcher.wantsStop()) {
        folder.writeNote(STOP, "");
      }
      String note = folder.readNote(PROGRESS);
      if (note != null) {
        double[] words =
            Arrays.stream(note.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
        trace.show((int) words[0], new Score(words[1], words[2], words[3], 0, 0));
      }
    } catch (StorageException | InputException | NumberFormatException unlucky) {
      // The next look may have better luck, and the job's own result does not depend on it.
    }
  }

  private static void clear(SnapshotFolder folder) {
    folder.deleteNotes(PROGRESS, STOP);
  }
}
