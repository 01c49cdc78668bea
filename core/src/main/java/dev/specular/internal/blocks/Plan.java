package dev.specular.internal.blocks;

import java.io.Serializable;

/**
 * What every block does in one round.
 *
 * @param effort sweeps, or phases of a working set; for an excerpt, its margin around the gap
 * @param firstPhase the phase at which a working set starts
 * @param stiffness what the penalty on shared elements has beyond the published one
 * @param room the most slots that a block may send to be finished; an edge has two
 * @param allowedGap the gap that one block may ignore
 */
public record Plan(
    Kind kind,
    boolean proximal,
    Scheme scheme,
    int effort,
    int firstPhase,
    double stiffness,
    long room,
    double allowedGap,
    double tolerance)
    implements Serializable {

  /** The kinds of round. */
  public enum Kind {
    /** Reflect, project and average. */
    SWEEP,
    /** Send the terms in doubt to one task, which solves them exactly. */
    FINISH_EXCERPT,
    /** The same with all terms. */
    FINISH_WHOLE
  }
}
