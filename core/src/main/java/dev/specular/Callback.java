package dev.specular;

/** Watches a solve, on the thread that started it. */
@FunctionalInterface
public interface Callback {
  /**
   * Sees the state after each iteration, the last included.
   *
   * @return whether to go on; otherwise the solve ends as {@link Status#STOPPED}, unless it was
   *     over anyway
   */
  boolean proceed(Progress progress);
}
