package dev.specular;

/**
 * A submodular function of any size that brings its own minimiser. Both methods may be called from
 * several threads at once, and may keep or change the array that they are given.
 */
public interface MinimizableFunction extends SetFunction {
  /**
   * Any set that minimises {@link #value} plus the costs of its members.
   *
   * @param costs a finite cost for each member, of either sign
   * @return for each member, whether it is in that set
   */
  boolean[] minimize(double[] costs);
}
