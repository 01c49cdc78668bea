package dev.specular.internal.terms;

/**
 * A small flow network whose feasible flows are a term's base polytope: a member's coordinate is
 * its offset plus the flow that leaves it. Nodes 0 to {@code size - 1} are the members; added nodes
 * pass on all that they receive. The zero flow must be feasible.
 */
public interface Gadget {
  int addNode();

  /** An edge that carries up to {@code forward} one way and up to {@code backward} the other. */
  void addEdge(int from, int to, double forward, double backward);

  void addOffset(int member, double offset);
}
