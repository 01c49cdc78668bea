package dev.specular.internal.terms;

/** The cut of one edge between members 0 and 1. An arc is an edge with no backward weight. */
public final class Edge implements Term {
  private static final long serialVersionUID = 1;

  private final double forward;
  private final double backward;

  /** {@code forward} is paid if only member 0 is in the set, {@code backward} if only member 1. */
  public Edge(double forward, double backward) {
    this.forward = forward;
    this.backward = backward;
  }

  @Override
  public int size() {
    return 2;
  }

  @Override
  public double value(boolean[] in) {
    return in[0] == in[1] ? 0 : in[0] ? forward : backward;
  }

  @Override
  public void greedy(int[] order, double[] vertex) {
    vertex[0] = order[0] == 0 ? forward : -backward;
    vertex[1] = -vertex[0];
  }

  @Override
  public void project(double[] z, double[] y, Workspace workspace) {
    y[0] = Math.max(-backward, Math.min((z[0] - z[1]) / 2, forward));
    y[1] = -y[0];
  }

  @Override
  public double largestGain() {
    return Math.max(forward, backward);
  }

  @Override
  public long gadgetEdges() {
    return 1;
  }

  @Override
  public void expand(Gadget gadget) {
    gadget.addEdge(0, 1, forward, backward);
  }
}
