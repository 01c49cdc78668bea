package dev.specular.internal.denoise;

import dev.specular.internal.codec.Encoders;
import dev.specular.internal.codec.Image;
import dev.specular.internal.io.Storage;
import dev.specular.internal.npy.Dtype;
import dev.specular.internal.npy.NpyFile;
import dev.specular.internal.npy.NpyHeader;
import dev.specular.internal.vision.Picture;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** An image with its colour channels replaced, and its depth and alpha kept. */
record CleanImage(Image original, List<Channel> channels) {
  private static final int PIXELS_AT_ONCE = 1 << 20;

  /** Intensities, in memory or in a file. */
  @FunctionalInterface
  interface Channel {
    double[] rows(int top, int bottom);
  }

  /** A plane of a picture, on 0..1. */
  static Channel channelOf(Picture picture, char[] plane) {
    return (top, bottom) -> {
      double[] intensities = new double[(bottom - top) * picture.width()];
      for (int i = 0; i < intensities.length; i++) {
        intensities[i] = (double) plane[top * picture.width() + i] / Picture.WHITE;
      }
      return intensities;
    };
  }

  Storage.Content png() {
    Picture picture = original.picture();
    char[][] planes = new char[channels.size()][picture.size()];
    for (int c = 0; c < planes.length; c++) {
      for (int top = 0; top < picture.height(); top = bottomFrom(top)) {
        double[] strip = channels.get(c).rows(top, bottomFrom(top));
        for (int i = 0; i < strip.length; i++) {
          planes[c][top * picture.width() + i] = original.sampleOf(strip[i]);
        }
      }
    }
    Picture clean = new Picture(picture.width(), picture.height(), planes);
    return Encoders.png(new Image(clean, original.alpha(), original.depth()));
  }

  /** Rows, columns and, if there are several, bands. */
  Storage.Content npy() {
    Picture picture = original.picture();
    List<Channel> bands = new ArrayList<>(channels);
    if (original.alpha() != null) {
      bands.add(channelOf(picture, original.alpha()));
    }
    long[] shape = {picture.height(), picture.width(), bands.size()};
    return out -> {
      out.write(NpyHeader.bytes(Dtype.FLOAT64, Arrays.copyOf(shape, bands.size() == 1 ? 2 : 3)));
      for (int top = 0; top < picture.height(); top = bottomFrom(top)) {
        double[] strip = interleave(bands, top, bottomFrom(top));
        NpyFile.writeReals(out, strip, 0, strip.length);
      }
    };
  }

  private double[] interleave(List<Channel> bands, int top, int bottom) {
    double[] strip = new double[(bottom - top) * original.picture().width() * bands.size()];
    for (int b = 0; b < bands.size(); b++) {
      double[] band = bands.get(b).rows(top, bottom);
      for (int i = 0; i < band.length; i++) {
        strip[i * bands.size() + b] = band[i];
      }
    }
    return strip;
  }

  private int bottomFrom(int top) {
    Picture picture = original.picture();
    return Math.min(picture.height(), top + 1 + PIXELS_AT_ONCE / picture.width());
  }
}
