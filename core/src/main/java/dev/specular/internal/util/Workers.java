package dev.specular.internal.util;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one solve. A pass over a working set takes tens of microseconds, less than waking
 * a pooled thread does, so helpers spin briefly between passes before they sleep.
 */
public final class Workers implements AutoCloseable {
  /** Runs everything on the calling thread, and needs no closing. */
  public static final Workers ALONE = new Workers(1);

  private static final long SPIN_NANOS = 300_000;
  private static final int CHUNKS_PER_WORKER = 8;

  /** Work on the items {@code from} to {@code to}, by the worker with the given number. */
  @FunctionalInterface
  public interface Job {
    void run(int worker, int from, int to);
  }

  private final Thread[] helpers;
  private volatile @Nullable Pass current;
  private volatile boolean closed;

  public Workers(int threads) {
    helpers = new Thread[threads - 1];
    for (int i = 0; i < helpers.length; i++) {
      int worker = i + 1;
      helpers[i] = new Thread(() -> help(worker), "specular-worker-" + worker);
      helpers[i].setDaemon(true);
      helpers[i].start();
    }
  }

  public int count() {
    return helpers.length + 1;
  }

  /** Runs {@code job} over {@code items} independent items, and returns when all are done. */
  public void run(int items, Job job) {
    if (helpers.length == 0 || items < 2) {
      job.run(0, 0, items);
      return;
    }
    Pass pass = new Pass(job, items, count(), Math.min(items, CHUNKS_PER_WORKER * count()));
    current = pass;
    wakeHelpers();
    pass.work(0);
    pass.await();
  }

  @Override
  public void close() {
    closed = true;
    wakeHelpers();
  }

  private void wakeHelpers() {
    for (Thread helper : helpers) {
      LockSupport.unpark(helper);
    }
  }

  private void help(int worker) {
    Pass done = null;
    long idleSince = System.nanoTime();
    while (!closed) {
      Pass pass = current;
      if (pass != null && !pass.equals(done)) {
        pass.work(worker);
        done = pass;
        idleSince = System.nanoTime();
      } else if (System.nanoTime() - idleSince < SPIN_NANOS) {
        Thread.onSpinWait();
      } else {
        LockSupport.park(this);
      }
    }
  }

  private static final class Pass {
    private final Job job;
    private final long items;
    private final int chunks;
    private final int workers;
    private final AtomicIntegerArray taken;
    private final AtomicInteger finished = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    Pass(Job job, int items, int workers, int chunks) {
      this.job = job;
      this.items = items;
      this.workers = workers;
      this.chunks = chunks;
      taken = new AtomicIntegerArray(chunks);
    }

    /**
     * Each worker has the same share of the items in every pass, which keeps them in its cache. It
     * then helps the others, from the far ends of their shares.
     */
    void work(int worker) {
      int done = 0;
      for (int chunk = start(worker); chunk < start(worker + 1) && claim(chunk); chunk++, done++) {
        run(worker, chunk);
      }
      for (int step = 1; step < workers; step++) {
        int owner = (worker + step) % workers;
        for (int chunk = start(owner + 1) - 1;
            chunk >= start(owner) && claim(chunk);
            chunk--, done++) {
          run(worker, chunk);
        }
      }
      finished.addAndGet(done);
    }

    private int start(int worker) {
      return chunks * worker / workers;
    }

    private boolean claim(int chunk) {
      return taken.compareAndSet(chunk, 0, 1);
    }

    private void run(int worker, int chunk) {
      try {
        job.run(worker, (int) (items * chunk / chunks), (int) (items * (chunk + 1) / chunks));
      } catch (RuntimeException | Error thrown) {
        failure.compareAndSet(null, thrown);
      }
    }

    void await() {
      long since = System.nanoTime();
      while (finished.get() < chunks) {
        if (System.nanoTime() - since < SPIN_NANOS) {
          Thread.onSpinWait();
        } else {
          LockSupport.parkNanos(SPIN_NANOS / 10);
        }
      }
      Throwable thrown = failure.get();
      if (thrown instanceof RuntimeException exception) {
        throw exception;
      }
      if (thrown instanceof Error error) {
        throw error;
      }
    }
  }
}
