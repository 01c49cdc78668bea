package dev.specular.internal.denoise;

import dev.specular.internal.batch.Item;
import dev.specular.internal.batch.Source;

/** An image or an array to denoise. An array is written as one whatever the format asked for. */
public record Noisy(Source source, boolean npy) implements Item {
  @Override
  public String output() {
    return "images/" + source.stem() + (writesArray() ? ".npy" : ".png");
  }

  boolean writesArray() {
    return npy || source.isArray();
  }
}
