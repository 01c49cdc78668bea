package dev.specular.internal.blocks;

/** How blocks are tied together. */
public enum Scheme {
  /** {@code auto}: the ADMM form with a stiff penalty, working sets and finishing rounds. */
  TUNED,
  /** {@code dr-product} for the discrete problem: plain averaging, as published. */
  AVERAGING,
  /** {@code dr-product} for the proximal problem, whose x plain averaging would get wrong. */
  EUCLIDEAN_ADMM;

  public static Scheme of(boolean auto, boolean proximal) {
    return auto ? TUNED : proximal ? EUCLIDEAN_ADMM : AVERAGING;
  }
}
