package dev.specular.internal.vision;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Colours drawn from pictures, as planes of red, green and blue. */
public record Samples(float[] red, float[] green, float[] blue) {
  /** Enough to fit a mixture to, whatever the size of the picture. */
  private static final int WANTED = 2000;

  private Samples(int count) {
    this(new float[count], new float[count], new float[count]);
  }

  /** An even draw from the chosen pixels. */
  static Samples of(Picture picture, IntPredicate chosen) {
    return at(picture, draw(picture.size(), chosen));
  }

  /** As many of the chosen indices as a fit needs, evenly spaced among them. */
  static int[] draw(int size, IntPredicate chosen) {
    int[] all = IntStream.range(0, size).filter(chosen).toArray();
    int[] drawn = new int[Math.min(all.length, WANTED)];
    Arrays.setAll(drawn, i -> all[(int) ((long) i * all.length / drawn.length)]);
    return drawn;
  }

  static Samples at(Picture picture, int[] pixels) {
    Samples samples = new Samples(pixels.length);
    for (int i = 0; i < pixels.length; i++) {
      samples.set(i, picture, pixels[i]);
    }
    return samples;
  }

  /** Every pixel from {@code from} up to {@code to}. */
  static Samples run(Picture picture, int from, int to) {
    Samples samples = new Samples(to - from);
    for (int p = from; p < to; p++) {
      samples.set(p - from, picture, p);
    }
    return samples;
  }

  static Samples pooled(List<Samples> parts) {
    Samples all = new Samples(parts.stream().mapToInt(Samples::size).sum());
    int at = 0;
    for (Samples part : parts) {
      System.arraycopy(part.red, 0, all.red, at, part.size());
      System.arraycopy(part.green, 0, all.green, at, part.size());
      System.arraycopy(part.blue, 0, all.blue, at, part.size());
      at += part.size();
    }
    return all;
  }

  int size() {
    return red.length;
  }

  /** The mean variance of a channel. */
  double variance() {
    return Moments.of(this, new int[size()], 1)[0].scatter() / (3.0 * size());
  }

  private void set(int index, Picture picture, int pixel) {
    red[index] = picture.channel(0)[pixel];
    green[index] = picture.channel(1)[pixel];
    blue[index] = picture.channel(2)[pixel];
  }
}
