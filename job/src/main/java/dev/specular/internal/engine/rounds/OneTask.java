package dev.specular.internal.engine.rounds;

import dev.specular.internal.blocks.dual.SolveState;
import dev.specular.internal.blocks.layout.Block;
import dev.specular.internal.certificate.Score;
import dev.specular.internal.driver.Driver;
import dev.specular.internal.driver.Ending;
import dev.specular.internal.driver.Goal;
import dev.specular.internal.driver.Iteration;
import dev.specular.internal.engine.cluster.Shuffles;
import dev.specular.internal.engine.snapshots.Manifest;
import dev.specular.internal.methods.Algorithm;
import dev.specular.internal.storage.InputException;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/**
 * A problem in one block: core solves it inside a task, with no shuffle, and a round is an
 * iteration. The task ends early only to store a snapshot. Only {@code auto} can go on from a dual
 * point alone, so only it takes them.
 */
final class OneTask implements Iteration {
  private final long started = System.nanoTime();
  private final SolveContext context;
  private final Request request;
  private final Checkpoints<SolveState> checkpoints;
  private final Trace trace;
  private final boolean resumable;
  private int rounds;
  private Score score = Score.ZERO;
  private @Nullable Ending ending;
  private @Nullable JavaRDD<TaskSolution> solution;

  private OneTask(SolveContext context) {
    this.context = context;
    request = context.request();
    resumable = request.method() == Algorithm.AUTO;
    checkpoints = new Checkpoints<>(context, new DualMethod(context));
    trace = new Trace(context);
  }

  static Solved solve(SolveContext context) {
    OneTask task = new OneTask(context);
    if (context.request().snapshotsAsked() && !task.resumable) {
      throw new InputException(
          "--checkpoint: in one block only auto takes snapshots; dr-product does with --blocks 2 or more");
    }
    try {
      return task.solve();
    } catch (Throwable failure) {
      task.release(false);
      throw failure;
    }
  }

  private Solved solve() {
    // This also refuses another method's snapshots, which success would delete.
    Manifest stored = checkpoints.newest();
    if (stored != null) {
      rounds = stored.round();
      trace.resume(stored.trace());
    }
    if (resumable) {
      context.watcher().begin();
    }
    int resumedFrom = rounds;
    Ending end = Driver.loop(this, context.goal(), seconds -> !context.watcher().wantsStop());
    return new Solved(
        context,
        end,
        score,
        new Solved.Effort(rounds, resumedFrom, 0, seconds()),
        trace,
        Shuffles.zip(
            context.layout().blocks(),
            Objects.requireNonNull(solution),
            (block, result) -> new SolvedBlock(block, result.certificate)),
        () -> release(true));
  }

  /** Runs one task, as far as the next snapshot. */
  @Override
  public Score advance() {
    release(false);
    int left = Math.max(context.goal().maxIterations() - rounds, 1);
    Goal goal =
        context.goal().withMaxIterations(left).withSeconds(context.goal().seconds() - seconds());
    TaskChannel channel = TaskChannel.beside(request.snapshots());
    JavaRDD<TaskSolution> run =
        run(goal, channel).persist(Layout.CACHE).setName("specular solution");
    solution = run;
    TaskSolution.Log log =
        channel.follow(trace, context.watcher(), () -> run.map(result -> result.log).first());
    for (int k = 0; k < log.scores.length; k++) {
      score = log.scores[k];
      trace.add(++rounds, log.times[k] - (k == 0 ? 0 : log.times[k - 1]), score, 0);
    }
    // A task also stops for a snapshot; whether the solve does is the watcher's word.
    ending = log.ending == Ending.STOPPED ? null : log.ending;
    if (resumable && (!log.ending.isFinal() || request.snapshotsAsked())) {
      checkpoints.store(
          Shuffles.zip(context.layout().blocks(), run, TaskSolution::state),
          rounds,
          Map.of(),
          trace);
    }
    return score;
  }

  @Override
  public int count() {
    return rounds;
  }

  @Override
  public @Nullable Ending ending() {
    return ending;
  }

  private JavaRDD<TaskSolution> run(Goal goal, TaskChannel channel) {
    TaskSolution.Settings settings =
        new TaskSolution.Settings(
            request.method(),
            request.tuning(),
            goal,
            context.capacity().taskThreads(),
            rounds,
            request.snapshotsAsked() ? request.snapshotInterval() : Integer.MAX_VALUE,
            channel);
    JavaRDD<Block> blocks = context.layout().blocks();
    return rounds == 0
        ? blocks.map(block -> TaskSolution.solve(block, settings, null))
        : Shuffles.zip(
            blocks,
            checkpoints.read(rounds),
            (block, state) -> TaskSolution.solve(block, settings, state.current().dual()));
  }

  private void release(boolean blocking) {
    if (solution != null) {
      solution.unpersist(blocking);
    }
  }

  private double seconds() {
    return (System.nanoTime() - started) / 1e9;
  }
}
