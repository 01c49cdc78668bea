package dev.specular;

import dev.specular.internal.terms.OwnMinimizer;
import dev.specular.internal.terms.SmallSupport;
import dev.specular.internal.terms.Term;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Makes a term of a user's function, and checks every answer that it gives. */
final class UserFunction implements OwnMinimizer.Oracle {
  private static final long serialVersionUID = 1;

  private final MinimizableFunction function;

  private UserFunction(MinimizableFunction function) {
    this.function = function;
  }

  static Term term(SetFunction function, int size) {
    double empty = function.value(new boolean[size]);
    if (empty != 0) {
      throw Require.broken("the function's value for the empty set", empty, "0");
    }
    if (function instanceof MinimizableFunction minimizable) {
      return new OwnMinimizer(size, new UserFunction(minimizable));
    }
    if (size > SmallSupport.MAX_SIZE) {
      throw Require.broken(
          "the number of elements",
          size,
          "at most " + SmallSupport.MAX_SIZE + " unless the function is a MinimizableFunction");
    }
    return SmallSupport.of(size, in -> checkedValue(function, in));
  }

  private static double checkedValue(SetFunction function, boolean[] in) {
    double value = function.value(in);
    if (!Double.isFinite(value)) {
      int[] members = IntStream.range(0, in.length).filter(k -> in[k]).toArray();
      throw Require.broken(
          "the function's value for the members " + Arrays.toString(members), value, "finite");
    }
    return value;
  }

  @Override
  public double value(boolean[] in) {
    return checkedValue(function, in);
  }

  @Override
  public boolean[] minimize(double[] costs) {
    boolean[] best = function.minimize(costs);
    Require.length("what the function's minimize returned", best.length, costs.length);
    return best;
  }
}
