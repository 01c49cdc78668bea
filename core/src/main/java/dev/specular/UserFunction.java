package dev.specular;

import dev.specular.internal.terms.OwnMinimizer;
import dev.specular.internal.terms.Term;
import dev.specular.internal.terms.UserTerms;

/** Hands a user's function to the terms, which know nothing of the public types. */
final class UserFunction implements OwnMinimizer.Oracle {
  private static final long serialVersionUID = 1;

  private final MinimizableFunction function;

  private UserFunction(MinimizableFunction function) {
    this.function = function;
  }

  static Term term(SetFunction function, int size) {
    return function instanceof MinimizableFunction minimizable
        ? UserTerms.minimized(size, new UserFunction(minimizable))
        : UserTerms.tabulated(size, function::value);
  }

  @Override
  public double value(boolean[] in) {
    return function.value(in);
  }

  @Override
  public boolean[] minimize(double[] costs) {
    return function.minimize(costs);
  }
}
