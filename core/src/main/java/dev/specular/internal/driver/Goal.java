package dev.specular.internal.driver;

import dev.specular.internal.certificate.Score;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** Which problem to solve, how closely, and when to give up. {@code seconds} may be infinite. */
public record Goal(boolean proximal, double tolerance, int maxIterations, double seconds)
    implements Serializable {
  public static final double DISCRETE_TOLERANCE = 1e-9;
  public static final double PROXIMAL_TOLERANCE = 1e-6;

  /** Ends a solve whose tolerance lies below what floating point can prove. */
  public static final int DEFAULT_ITERATIONS = 10_000;

  /** The default goal for the discrete or the proximal problem. */
  public static Goal of(boolean proximal) {
    double tolerance = proximal ? PROXIMAL_TOLERANCE : DISCRETE_TOLERANCE;
    return new Goal(proximal, tolerance, DEFAULT_ITERATIONS, Double.POSITIVE_INFINITY);
  }

  public Goal withTolerance(double value) {
    return new Goal(proximal, value, maxIterations, seconds);
  }

  public Goal withMaxIterations(int value) {
    return new Goal(proximal, tolerance, value, seconds);
  }

  public Goal withSeconds(double value) {
    return new Goal(proximal, tolerance, maxIterations, value);
  }

  /** Why a solve that has come this far ends, or null if it goes on. */
  public @Nullable Ending ending(Score score, int iterations, double elapsedSeconds) {
    if (score.within(tolerance)) {
      return Ending.OPTIMAL;
    }
    if (iterations >= maxIterations) {
      return Ending.ROUND_LIMIT;
    }
    return elapsedSeconds >= seconds ? Ending.TIME_LIMIT : null;
  }
}
