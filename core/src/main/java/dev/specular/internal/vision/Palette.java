package dev.specular.internal.vision;

/** Colours that one picture's object and background are seen to have. */
public record Palette(Samples object, Samples background) {
  /** The colours under hints that {@link Hints#locateObject locate the object}. */
  public static Palette of(Picture picture, Hints hints) {
    Sketch sketch = Sketch.of(picture);
    return Draft.of(sketch, hints, hints.pins(picture)).palette(sketch);
  }
}
