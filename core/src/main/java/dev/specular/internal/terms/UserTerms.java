package dev.specular.internal.terms;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Makes terms of users' functions, and checks every answer that those give. */
public final class UserTerms {
  private UserTerms() {}

  /** A function known only by its values, which are all taken now. */
  public static Term tabulated(int size, ToDoubleFunction<boolean[]> function) {
    requireZeroWhenEmpty(size, function);
    if (size > SmallSupport.MAX_SIZE) {
      throw broken(
          "the number of elements",
          size,
          "at most " + SmallSupport.MAX_SIZE + " unless the function is a MinimizableFunction");
    }
    return SmallSupport.of(size, in -> finiteValue(function, in));
  }

  /** A function with a minimiser of its own. */
  public static Term minimized(int size, OwnMinimizer.Oracle function) {
    requireZeroWhenEmpty(size, function::value);
    return new OwnMinimizer(size, new Checked(function));
  }

  private static void requireZeroWhenEmpty(int size, ToDoubleFunction<boolean[]> function) {
    double empty = function.applyAsDouble(new boolean[size]);
    if (empty != 0) {
      throw broken("the function's value for the empty set", empty, "0");
    }
  }

  private static double finiteValue(ToDoubleFunction<boolean[]> function, boolean[] in) {
    double value = function.applyAsDouble(in);
    if (!Double.isFinite(value)) {
      int[] members = IntStream.range(0, in.length).filter(k -> in[k]).toArray();
      throw broken(
          "the function's value for the members " + Arrays.toString(members), value, "finite");
    }
    return value;
  }

  private static IllegalArgumentException broken(String name, Object value, String rule) {
    return new IllegalArgumentException(name + " is " + value + ", but must be " + rule);
  }

  private static final class Checked implements OwnMinimizer.Oracle {
    private static final long serialVersionUID = 1;

    private final OwnMinimizer.Oracle function;

    Checked(OwnMinimizer.Oracle function) {
      this.function = function;
    }

    @Override
    public double value(boolean[] in) {
      return finiteValue(function::value, in);
    }

    @Override
    public boolean[] minimize(double[] costs) {
      boolean[] best = function.minimize(costs);
      if (best.length != costs.length) {
        throw broken(
            "the length of what the function's minimize returned",
            best.length,
            Integer.toString(costs.length));
      }
      return best;
    }
  }
}
