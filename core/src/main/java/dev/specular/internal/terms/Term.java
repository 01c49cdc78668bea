package dev.specular.internal.terms;

import dev.specular.internal.util.Dyadic;
import java.io.Serializable;
import java.util.stream.DoubleStream;

/**
 * A submodular function F on its own members 0 to {@code size() - 1}, with F(∅) = 0.
 *
 * <p>A term is immutable and knows nothing of the elements it is applied to. Arrays passed to it
 * belong to the caller and may be longer than {@link #size}.
 */
public interface Term extends Serializable {
  /** Slack below this share of a term's largest gain, per member, is rounding. */
  double ROUNDING = 1e-13;

  int size();

  /** F of the members marked in {@code in}. */
  double value(boolean[] in);

  /** Sets {@code vertex[order[k]]} to what that member adds to the members before it. */
  void greedy(int[] order, double[] vertex);

  /** Sets {@code y} to the point of the base polytope nearest to {@code z}, a different array. */
  void project(double[] z, double[] y, Workspace workspace);

  /** Numbers that tell it from others of its kind, if one {@link #greedy} vertex does not. */
  default DoubleStream parameters() {
    return DoubleStream.empty();
  }

  /** An upper bound on the size of any marginal gain. */
  double largestGain();

  /** How far rounding can take a computed base from a true one, summed over the members. */
  default double rounding() {
    return ROUNDING * largestGain() * size();
  }

  /** Sets {@code y} to the point of the base polytope that solves start from. */
  default void start(double[] y, Workspace workspace) {
    project(new double[size()], y, workspace);
  }

  /** The number of edges that {@link #expand} adds, or {@link Long#MAX_VALUE} if it cannot. */
  default long gadgetEdges() {
    return Long.MAX_VALUE;
  }

  /** Writes this term as a graph cut, so that a maximum flow can finish it. */
  default void expand(Gadget gadget) {
    throw new UnsupportedOperationException(getClass().getSimpleName() + " is not a graph cut");
  }

  /** {@link #value} with no rounding. A term that adds or multiplies overrides this. */
  default Dyadic exactValue(boolean[] in) {
    return Dyadic.of(value(in));
  }

  /**
   * As {@link #expand}, with no rounding, and returns whether that was possible. A term whose
   * gadget adds or multiplies overrides this.
   */
  default boolean expandExactly(ExactGadget gadget) {
    if (gadgetEdges() == Long.MAX_VALUE) {
      return false;
    }
    expand(gadget);
    return true;
  }

  /**
   * For a cut, which is never negative and is 0 on all members: the lowest cap that leaves it as it
   * is. For any other term, 0.
   */
  default double largestWeight() {
    return 0;
  }

  /**
   * A cut with its weights lowered to {@code cap}. It still costs that much wherever it has
   * changed, and its bases are bases of this term.
   */
  default Term capped(double cap) {
    return this;
  }
}
