package dev.specular.internal.vision;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a picture beforehand. The mask obeys every stroke, and lies inside the boxes, if
 * there are any, wherever no stroke says otherwise.
 *
 * @param strokes {@link #OBJECT}, {@link #BACKGROUND} or 0 for each pixel
 * @param probabilities of the object, for each pixel
 */
public record Hints(byte[] strokes, List<Rectangle> boxes, float @Nullable [] probabilities) {
  public static final byte OBJECT = 1;
  public static final byte BACKGROUND = 2;

  /** Whether anything here points at an object. */
  public boolean locateObject() {
    boolean found = !boxes.isEmpty() || probabilities != null;
    for (int p = 0; p < strokes.length && !found; p++) {
      found = strokes[p] == OBJECT;
    }
    return found;
  }

  /** The labels that the mask must have: the strokes, and background outside the boxes. */
  byte[] pins(Picture picture) {
    if (boxes.isEmpty()) {
      return strokes;
    }
    boolean[] boxed = new boolean[strokes.length];
    boxes.forEach(box -> box.forEachPixel(picture.width(), p -> boxed[p] = true));
    byte[] pins = strokes.clone();
    for (int p = 0; p < pins.length; p++) {
      pins[p] = pins[p] == 0 && !boxed[p] ? BACKGROUND : pins[p];
    }
    return pins;
  }

  /** A cost, or the infinite one that stands in its place under a pin. */
  static double pinned(byte pin, double cost) {
    return pin == OBJECT
        ? Double.NEGATIVE_INFINITY
        : pin == BACKGROUND ? Double.POSITIVE_INFINITY : cost;
  }
}
