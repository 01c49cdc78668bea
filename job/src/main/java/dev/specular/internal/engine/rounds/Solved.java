package dev.specular.internal.engine.rounds;

import dev.specular.internal.certificate.Score;
import dev.specular.internal.driver.Ending;
import org.apache.spark.api.java.JavaRDD;

/**
 * The end of a solve. The solution stays on the executors until this is closed.
 *
 * @param score with the model's value, which a format may report otherwise; see {@link #reported}
 * @param parts one in each partition, in the order of the blocks; to be mapped, never cached
 */
public record Solved(
    SolveContext context,
    Ending ending,
    Score score,
    Effort effort,
    Trace trace,
    JavaRDD<SolvedBlock> parts,
    Runnable release)
    implements AutoCloseable {
  /** What a solve took, once its problem was read. */
  public record Effort(int rounds, int resumedFrom, long shuffleBytesPerRound, double seconds) {}

  public Layout layout() {
    return context.layout();
  }

  /** The score, with the value that the problem's format reports. */
  public Score reported() {
    return context.reported().apply(score);
  }

  public int rounds() {
    return effort.rounds;
  }

  public Solved alsoReleasing(Runnable more) {
    return new Solved(
        context,
        ending,
        score,
        effort,
        trace,
        parts,
        () -> {
          release.run();
          more.run();
        });
  }

  @Override
  public void close() {
    release.run();
  }
}
