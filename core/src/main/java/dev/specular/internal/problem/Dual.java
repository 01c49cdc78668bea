package dev.specular.internal.problem;

import java.io.Serializable;

/** A point in every base polytope: a flow for each edge of the cuts, and y for each term slot. */
public final class Dual implements Serializable {
  private static final long serialVersionUID = 1;

  private final double[] flows;
  private final double[] y;

  public Dual(double[] flows, double[] y) {
    this.flows = flows;
    this.y = y;
  }

  public double[] flows() {
    return flows;
  }

  public double[] y() {
    return y;
  }

  public Dual copy() {
    return new Dual(flows.clone(), y.clone());
  }
}
