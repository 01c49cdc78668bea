package dev.specular.internal.engine.rounds;

import dev.specular.internal.certificate.Score;
import dev.specular.internal.methods.Algorithm;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The lines of trace.csv, one for each round, and the progress that a watcher sees. Progress has
 * the best value so far, and a gap that never rises. So do the lines of {@code auto}; those of a
 * published method have its own iterates.
 */
public final class Trace {
  private static final String HEADER = "round,seconds,value,lower_bound,gap,shuffle_bytes";

  private final List<String> lines = new ArrayList<>();
  private final SolveContext context;
  private final Best recorded = new Best();
  private final Best shown = new Best();
  private double bestBound = Double.NEGATIVE_INFINITY;
  private int lastShown;

  public Trace(SolveContext context) {
    this.context = context;
  }

  void resume(List<String> earlier) {
    lines.addAll(earlier);
    for (String line : earlier) {
      String[] cells = line.split(",", -1);
      recorded.add(Double.parseDouble(cells[2]), Double.parseDouble(cells[4]));
      double bound = Double.parseDouble(cells[3]);
      bestBound = bound > bestBound ? bound : bestBound;
    }
    shown.add(recorded.value, recorded.gap);
  }

  /** {@code seconds} is what this round took. */
  public void add(int round, double seconds, Score score, long shuffleBytes) {
    Score reported = context.reported().apply(score);
    double value = reported.value();
    double bound = reported.lowerBound();
    double gap = score.gap();
    if (context.request().method() == Algorithm.AUTO) {
      recorded.add(value, gap);
      bestBound = Math.max(bestBound, bound);
      value = recorded.value;
      bound = bestBound;
      gap = recorded.gap;
    }
    lines.add(
        String.format(
            Locale.ROOT, "%d,%.4f,%s,%s,%s,%d", round, seconds, value, bound, gap, shuffleBytes));
    show(round, score);
  }

  /** Tells the watcher of a round, unless it has heard of that or a later one. */
  synchronized void show(int round, Score score) {
    if (round > lastShown) {
      lastShown = round;
      shown.add(context.reported().apply(score).value(), score.gap());
      context.watcher().round(round, shown.value, shown.gap);
    }
  }

  List<String> lines() {
    return List.copyOf(lines);
  }

  public String toCsv() {
    return HEADER + "\n" + String.join("\n", lines) + "\n";
  }

  /** The least value, and its distance from the greatest bound. */
  private static final class Best {
    double value = Double.POSITIVE_INFINITY;
    double gap = Double.POSITIVE_INFINITY;

    void add(double next, double nextGap) {
      if (!Double.isFinite(next)) {
        // A set that cuts an infinite edge is no answer.
        return;
      }
      // A difference of values is only as exact as they are, so it never closes a gap by itself.
      double slack = Double.isFinite(value) ? 4 * Math.ulp(value) : 0;
      double change = Double.isFinite(value) ? Math.max(Math.abs(next - value) - slack, 0) : 0;
      gap =
          next < value
              ? Math.min(nextGap, Math.max(gap - change, Math.min(gap, slack)))
              : Math.min(gap, Math.max(nextGap - change, Math.min(nextGap, slack)));
      value = Math.min(value, next);
    }
  }
}
