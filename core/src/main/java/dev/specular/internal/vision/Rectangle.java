package dev.specular.internal.vision;

import java.io.Serializable;
import java.util.function.IntConsumer;

/** The pixels from {@code left} and {@code top} up to, and without, the other two bounds. */
public record Rectangle(int left, int top, int right, int bottom) implements Serializable {
  public Rectangle within(Picture picture) {
    return new Rectangle(
        Math.max(left, 0),
        Math.max(top, 0),
        Math.min(right, picture.width()),
        Math.min(bottom, picture.height()));
  }

  public boolean isEmpty() {
    return right <= left || bottom <= top;
  }

  /** The cells that this touches in a picture shrunk by {@code factor}. */
  Rectangle shrunk(int factor) {
    return new Rectangle(
        left / factor, top / factor, (right + factor - 1) / factor, (bottom + factor - 1) / factor);
  }

  void forEachPixel(int width, IntConsumer action) {
    for (int y = top; y < bottom; y++) {
      for (int x = left; x < right; x++) {
        action.accept(y * width + x);
      }
    }
  }
}
