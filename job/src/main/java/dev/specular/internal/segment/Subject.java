package dev.specular.internal.segment;

import dev.specular.internal.batch.Item;
import dev.specular.internal.batch.Source;
import dev.specular.internal.vision.Rectangle;
import java.io.Serializable;
import java.util.Arrays;

/** An image to segment, with every file of each kind that has its name: none, one or too many. */
public record Subject(
    Source source, Source[] scribbles, Source[] probabilities, Source[] truth, Rectangle[] boxes)
    implements Item, Serializable {
  @Override
  public String output() {
    return "masks/" + source.stem() + ".png";
  }

  boolean hasHints() {
    return scribbles.length + probabilities.length + boxes.length > 0;
  }

  /** Text that changes when the image or its hints do. */
  String stamp() {
    return source.stamp() + stamps(scribbles) + stamps(probabilities) + Arrays.toString(boxes);
  }

  static String stamps(Source[] files) {
    return Arrays.stream(files).map(Source::stamp).toList().toString();
  }
}
