package dev.specular.internal.engine.rounds;

import dev.specular.internal.auto.Auto;
import dev.specular.internal.blocks.dual.Incumbent;
import dev.specular.internal.blocks.dual.PlainState;
import dev.specular.internal.blocks.dual.SolveState;
import dev.specular.internal.blocks.layout.Block;
import dev.specular.internal.certificate.Certificate;
import dev.specular.internal.certificate.Score;
import dev.specular.internal.driver.Driver;
import dev.specular.internal.driver.Ending;
import dev.specular.internal.driver.Goal;
import dev.specular.internal.driver.Outcome;
import dev.specular.internal.driver.Step;
import dev.specular.internal.methods.Algorithm;
import dev.specular.internal.methods.Tuning;
import dev.specular.internal.problem.Dual;
import dev.specular.internal.problem.Model;
import dev.specular.internal.storage.InputException;
import dev.specular.internal.util.DoubleList;
import dev.specular.internal.util.Workers;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.spark.TaskContext;
import org.jspecify.annotations.Nullable;

/** The iterations that one task has run on a whole problem. */
final class TaskSolution implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * What the task is to do, after {@code done} iterations in earlier tasks. It stops for a snapshot
   * after {@code pause} more, or as soon after as that loses no work.
   */
  record Settings(
      Algorithm method,
      Tuning tuning,
      Goal goal,
      int threads,
      int done,
      int pause,
      TaskChannel channel)
      implements Serializable {}

  final Certificate certificate;
  final Log log;

  private TaskSolution(Certificate certificate, Log log) {
    this.certificate = certificate;
    this.log = log;
  }

  /** Runs to the goal, from the dual point that the earlier iterations reached, if any. */
  static TaskSolution solve(Block block, Settings settings, @Nullable Dual from) {
    Model model = block.model();
    Goal goal = settings.goal;
    Optional<String> objection = settings.method.objection(model, goal);
    if (objection.isPresent()) {
      throw new InputException(objection.get());
    }
    List<Score> scores = new ArrayList<>();
    DoubleList times = new DoubleList();
    TaskChannel.Reporter reporter = settings.channel.reporter();
    try (Workers workers = new Workers(settings.threads)) {
      Step step =
          from == null
              ? settings.method.step(model, goal, settings.tuning, null, workers)
              : Auto.resume(model, goal, from, settings.done, workers);
      Outcome outcome =
          Driver.run(
              model,
              step,
              goal,
              (iteration, seconds, certificate) -> {
                scores.add(certificate.score());
                times.add(seconds);
                return reporter.report(settings.done + iteration, certificate.score())
                    && (iteration < settings.pause || step.isFinishing())
                    && !TaskContext.get().isInterrupted();
              });
      return new TaskSolution(
          outcome.certificate(),
          new Log(outcome.ending(), scores.toArray(new Score[0]), times.toArray()));
    }
  }

  /** What a snapshot keeps of a solution. */
  static SolveState state(Block block, TaskSolution solution) {
    Certificate certificate = solution.certificate;
    return new SolveState(
        new PlainState(block, certificate.dual(), certificate.set()), Incumbent.none());
  }

  /** What the driver hears of it: each iteration's score, and the time at its end. */
  static final class Log implements Serializable {
    private static final long serialVersionUID = 1;

    final Ending ending;
    final Score[] scores;
    final double[] times;

    Log(Ending ending, Score[] scores, double[] times) {
      this.ending = ending;
      this.scores = scores;
      this.times = times;
    }
  }
}
