package dev.specular.internal.images.hints;

import dev.specular.internal.formats.npy.Box;
import dev.specular.internal.formats.raster.Raster;
import dev.specular.internal.formats.raster.RasterInfo;
import dev.specular.internal.images.operation.Backend;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The one number that a mask file holds for each pixel, wherever the tool has put it. */
record MaskPlane(Raster raster, Kind kind) implements Serializable {
  /**
   * Where the number is. Under {@code GREY} and {@code COLOUR}, what is transparent counts as 0.
   */
  enum Kind {
    /** The first channel: a value, or an index into a palette. */
    GREY,
    /** A matte or a cut-out. */
    ALPHA,
    /** Red, green and blue, as 0xRRGGBB. */
    COLOUR
  }

  /** What decides the kind. */
  private record Traits(boolean coloured, double[] visible, double[] alpha) {}

  /** Null if the raster has channels that are neither a picture's colours nor its alpha. */
  static @Nullable MaskPlane of(Raster raster, Backend backend) {
    RasterInfo info = raster.info();
    if (info.channels() == 1) {
      return new MaskPlane(raster, Kind.GREY);
    }
    if (!mayBeIn(info)) {
      return null;
    }
    List<Traits> tiles = backend.map(Windows.tiles(raster), box -> traits(raster, box));
    boolean coloured = tiles.stream().anyMatch(Traits::coloured);
    boolean matte = varies(tiles, Traits::alpha) && (coloured || !varies(tiles, Traits::visible));
    return new MaskPlane(raster, matte ? Kind.ALPHA : coloured ? Kind.COLOUR : Kind.GREY);
  }

  static boolean mayBeIn(RasterInfo info) {
    return info.colours() == 1 || (info.colours() == 3 && info.white() != 1);
  }

  /**
   * As {@link #of}, but that a palette of which only greys are used gives those and not its
   * indices.
   */
  static @Nullable MaskPlane ofShades(Raster raster, Backend backend) {
    int[] palette = raster.info().palette();
    boolean grey =
        palette != null
            && Arrays.stream(new MaskPlane(raster, Kind.GREY).histogram(backend).values())
                .mapToInt(index -> index < palette.length ? palette[(int) index] : 0)
                .allMatch(colour -> (colour & 0xFFFFFF) == (colour & 0xFF) * 0x010101);
    return of(grey ? raster.inColour() : raster, backend);
  }

  double[] read(Box box) {
    RasterInfo info = raster.info();
    if (kind == Kind.ALPHA) {
      return raster.read(box, info.colours());
    }
    double[] values =
        kind == Kind.GREY
            ? raster.read(box, 0)
            : Arrays.stream(Rgb.read(raster, box)).asDoubleStream().toArray();
    if (info.hasAlpha()) {
      double[] alpha = raster.read(box, info.colours());
      Arrays.setAll(values, p -> alpha[p] > 0 ? values[p] : 0);
    }
    return values;
  }

  Histogram histogram(Backend backend) {
    return backend
        .map(Windows.tiles(raster), box -> Histogram.of(read(box), (int) box.extent(2)))
        .stream()
        .reduce(Histogram::plus)
        .orElseThrow();
  }

  private static Traits traits(Raster raster, Box box) {
    double[][] planes = raster.read(box);
    int colours = raster.info().colours();
    double[] visible = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
    double[] opacity = visible.clone();
    boolean coloured = false;
    for (int p = 0; p < planes[0].length; p++) {
      double alpha = colours < planes.length ? planes[colours][p] : 1;
      widen(opacity, alpha);
      if (alpha > 0) {
        widen(visible, planes[0][p]);
        coloured |= colours > 1 && (planes[0][p] != planes[1][p] || planes[0][p] != planes[2][p]);
      }
    }
    return new Traits(coloured, visible, opacity);
  }

  private static void widen(double[] range, double value) {
    range[0] = value < range[0] ? value : range[0];
    range[1] = value > range[1] ? value : range[1];
  }

  private static boolean varies(List<Traits> tiles, Function<Traits, double[]> range) {
    return tiles.stream()
            .map(range)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .distinct()
            .count()
        > 1;
  }
}
