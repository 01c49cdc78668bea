package dev.specular.internal.commands.compare;

import dev.specular.internal.certificate.Certificate;
import dev.specular.internal.certificate.Quantizer;
import dev.specular.internal.certificate.Score;
import dev.specular.internal.driver.Driver;
import dev.specular.internal.driver.Ending;
import dev.specular.internal.driver.Goal;
import dev.specular.internal.driver.Outcome;
import dev.specular.internal.driver.Step;
import dev.specular.internal.methods.Algorithm;
import dev.specular.internal.methods.Tuning;
import dev.specular.internal.problem.Model;
import dev.specular.internal.problem.Objective;
import dev.specular.internal.util.Workers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The conditions that all methods run under. {@code reported} gives a score the value that the
 * problem's format reports.
 */
public record Comparison(
    Model model,
    UnaryOperator<Score> reported,
    Goal goal,
    Tuning tuning,
    int threads,
    int repeats) {
  /** Without an untimed run first, the earlier methods would pay for compiling the shared code. */
  private static final double WARM_UP_SECONDS = 0.5;

  /** Solves from nothing in every repeat. Repeats differ in time alone, and the median counts. */
  public Run run(Algorithm method) {
    // Asked for a set, auto stops working wherever the set is settled, so it has no proximal curve.
    boolean both =
        goal.objective().isProximal() || (method.solvesProximal() && method != Algorithm.AUTO);
    once(method, false, Math.min(WARM_UP_SECONDS, goal.seconds()));
    List<Run> runs = new ArrayList<>();
    for (int repeat = 0; repeat < repeats; repeat++) {
      runs.add(once(method, both && repeat == 0, goal.seconds()));
    }
    List<Double> otherGaps = runs.get(0).otherGaps();
    runs.sort(Comparator.comparingDouble(Run::seconds));
    Run faster = runs.get((repeats - 1) / 2);
    Run slower = runs.get(repeats / 2);
    // Only a time limit gives repeats different lengths.
    List<Double> times =
        faster.iterations() == slower.iterations()
            ? IntStream.range(0, faster.iterations())
                .mapToObj(k -> (faster.times().get(k) + slower.times().get(k)) / 2)
                .toList()
            : faster.times();
    return new Run(
        method,
        faster.ending(),
        faster.score(),
        times,
        faster.gaps(),
        otherGaps.stream().limit(times.size()).toList());
  }

  private Run once(Algorithm method, boolean withOtherGap, double limit) {
    try (Workers workers = new Workers(threads)) {
      Recorder recorder = new Recorder(withOtherGap, limit);
      Step step = method.step(model, goal, tuning, null, workers);
      Outcome outcome =
          Driver.run(model, step, goal.withSeconds(Double.POSITIVE_INFINITY), recorder);
      return new Run(
          method,
          outcome.ending() == Ending.STOPPED ? Ending.TIME_LIMIT : outcome.ending(),
          reported.apply(outcome.certificate().score()),
          recorder.times,
          recorder.gaps,
          recorder.otherGaps);
    }
  }

  /** Keeps its own clock, which starts before the method's set-up and stops while it records. */
  private final class Recorder implements Driver.Observer {
    private final boolean withOtherGap;
    private final double limit;
    private final List<Double> times = new ArrayList<>();
    private final List<Double> gaps = new ArrayList<>();
    private final List<Double> otherGaps = new ArrayList<>();
    private long resumed = System.nanoTime();
    private double elapsed;

    Recorder(boolean withOtherGap, double limit) {
      this.limit = limit;
      this.withOtherGap = withOtherGap;
    }

    @Override
    public boolean observe(int iteration, double seconds, Certificate certificate) {
      elapsed += (System.nanoTime() - resumed) / 1e9;
      times.add(elapsed);
      gaps.add(certificate.score().measuredGap());
      if (withOtherGap) {
        otherGaps.add(
            Certificate.of(
                    model,
                    Objective.ofFlag(!goal.objective().isProximal()),
                    certificate.dual(),
                    Quantizer.EXACT)
                .score()
                .measuredGap());
      }
      resumed = System.nanoTime();
      return elapsed < limit;
    }
  }
}
