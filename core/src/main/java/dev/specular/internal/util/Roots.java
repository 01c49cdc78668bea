package dev.specular.internal.util;

import java.util.function.DoubleUnaryOperator;

/** Zeros of rising functions, to the last bit. */
public final class Roots {
  private Roots() {}

  /** Where a rising function reaches 0; infinite if it stays on one side. */
  public static double ofRising(DoubleUnaryOperator function) {
    double atZero = function.applyAsDouble(0);
    if (atZero == 0) {
      return 0;
    }
    double side = -Math.signum(atZero);
    double near = 0;
    double far = 1;
    while (side * function.applyAsDouble(side * far) < 0) {
      near = far;
      far *= 4;
      if (Double.isInfinite(far)) {
        return side * far;
      }
    }
    // Positive doubles are ordered as their bits, so this takes at most 63 halvings at any scale.
    long before = Double.doubleToRawLongBits(near);
    long after = Double.doubleToRawLongBits(far);
    while (after - before > 1) {
      long middle = (before + after) >>> 1;
      double height = side * function.applyAsDouble(side * Double.longBitsToDouble(middle));
      before = height <= 0 ? middle : before;
      after = height >= 0 ? middle : after;
    }
    return side * Double.longBitsToDouble(after);
  }
}
