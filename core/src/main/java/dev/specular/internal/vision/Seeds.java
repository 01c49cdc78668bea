package dev.specular.internal.vision;

import static dev.specular.internal.vision.Hints.BACKGROUND;
import static dev.specular.internal.vision.Hints.OBJECT;

import dev.specular.internal.util.IntList;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The cells that an object grows from: those under its strokes, and the heart of each box. */
final class Seeds {
  /**
   * The border is likely background. Where hints show some for certain, paths from the border start
   * with this share of its distance to the object.
   */
  private static final double BORDER_HANDICAP = 0.3;

  /** A box's heart is what lies at least this share of its greatest depth from the background. */
  private static final double HEART_DEPTH = 0.8;

  private final Sketch sketch;
  private final byte[] pins;
  private final Geodesics paths;
  private final boolean[] object;

  Seeds(Sketch sketch, Hints hints, byte[] pins) {
    this.sketch = sketch;
    this.pins = pins;
    paths = Geodesics.overColour(sketch.cells());
    object = new boolean[pins.length];
    for (int p = 0; p < pins.length; p++) {
      object[p] = (pins[p] & OBJECT) != 0;
    }
    if (!hints.boxes().isEmpty()) {
      double[] depth = paths.from(p -> (pins[p] & BACKGROUND) != 0 || sketch.onBorder(p));
      hints.boxes().forEach(box -> seedHeart(box.shrunk(sketch.factor()), depth));
    }
  }

  boolean isObject(int cell) {
    return object[cell];
  }

  /** Which side each cell is geodesically nearer to, from −1 (object) to 1 (background). */
  double[] nearness() {
    double handicap = any(BACKGROUND) ? BORDER_HANDICAP : 0;
    double[] toObject = paths.from(this::isObject);
    double[] toBackground =
        paths.withHandicaps(
            p ->
                (pins[p] & BACKGROUND) != 0
                    ? 0
                    : sketch.onBorder(p) ? handicap * toObject[p] : Geodesics.FAR);
    double[] nearness = new double[object.length];
    Arrays.setAll(
        nearness,
        p -> {
          double both = toObject[p] + toBackground[p];
          return both == 0 ? 0 : (toObject[p] - toBackground[p]) / both;
        });
    return nearness;
  }

  /** Whether the object's seeds are all our own guesses. */
  boolean areGuessed() {
    return !any(OBJECT);
  }

  private boolean any(byte label) {
    return IntStream.range(0, pins.length).anyMatch(p -> (pins[p] & label) != 0);
  }

  private void seedHeart(Rectangle box, double[] depth) {
    IntList inside = new IntList();
    box.forEachPixel(sketch.cells().width(), inside::add);
    int[] cells = inside.toArray();
    double deepest = Arrays.stream(cells).mapToDouble(p -> depth[p]).max().orElse(0);
    for (int p : cells) {
      object[p] |= depth[p] >= HEART_DEPTH * deepest;
    }
  }
}
