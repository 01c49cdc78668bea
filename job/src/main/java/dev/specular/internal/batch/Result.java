package dev.specular.internal.batch;

import dev.specular.internal.driver.Ending;
import dev.specular.internal.io.InputException;

/**
 * A row of results.csv. A number that does not apply is NaN.
 *
 * @param reused whether an earlier run did the work
 */
public record Result(
    String image,
    String status,
    double value,
    double gap,
    double seconds,
    double iou,
    String error,
    boolean reused) {
  private static final String FAILED = "failed";

  static Result of(Item item, Solution solution, double seconds) {
    return new Result(
        item.source().name(),
        solution.verdict().ending().label(),
        solution.value(),
        solution.verdict().score().gap(),
        seconds,
        solution.iou(),
        "",
        false);
  }

  static Result failed(Item item, InputException cause) {
    double none = Double.NaN;
    String error = String.valueOf(cause.getMessage());
    return new Result(item.source().name(), FAILED, none, none, none, none, error, false);
  }

  Result asFresh() {
    return new Result(image, status, value, gap, seconds, iou, error, false);
  }

  public boolean isFailed() {
    return status.equals(FAILED);
  }

  public boolean isOptimal() {
    return status.equals(Ending.OPTIMAL.label());
  }
}
