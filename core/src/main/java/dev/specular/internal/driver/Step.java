package dev.specular.internal.driver;

import dev.specular.internal.certificate.Certificate;

/** A method, reduced to its iteration. */
public interface Step {
  /** Takes one iteration and certifies where it ends. */
  Certificate advance();

  /** Element visits so far, by projections and searches: a cost that is the same on any machine. */
  long work();

  /** Whether only rounding is left, so that more iterations cannot shrink the gap. */
  default boolean exhausted() {
    return false;
  }

  /**
   * Whether a finish is under way, which a restart from the dual point would have to begin anew.
   */
  default boolean isFinishing() {
    return false;
  }
}
