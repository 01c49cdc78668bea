package dev.specular;

import java.io.Serializable;

/**
 * A submodular function of your own, given by its values. Alone it may have up to 20 members; for
 * more, implement {@link MinimizableFunction}.
 */
@FunctionalInterface
public interface SetFunction extends Serializable {
  /**
   * The value of a set: finite, the same at every call, and 0 for the empty set.
   *
   * @param in says for each member whether it is in the set; member k is the k-th of the elements
   *     that the function was applied to
   */
  double value(boolean[] in);
}
