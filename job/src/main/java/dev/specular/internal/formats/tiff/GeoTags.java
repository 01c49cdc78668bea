package dev.specular.internal.formats.tiff;

import dev.specular.internal.formats.raster.Place;
import dev.specular.internal.formats.raster.SampleFormat;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** GeoTIFF's and GDAL's tags, which are written again as they were read. */
final class GeoTags {
  private static final int PIXEL_SCALE = 33550;
  private static final int TIE_POINTS = 33922;
  private static final int TRANSFORMATION = 34264;
  private static final int KEYS = 34735;
  private static final int REAL_PARAMETERS = 34736;
  private static final int TEXT_PARAMETERS = 34737;
  private static final int GDAL_METADATA = 42112;
  private static final int GDAL_NO_DATA = 42113;
  private static final int CAMERA_MODEL = 50844;
  private static final List<Integer> NUMERIC =
      List.of(PIXEL_SCALE, TIE_POINTS, TRANSFORMATION, KEYS, REAL_PARAMETERS, CAMERA_MODEL);
  private static final String PREFIX = Place.ON_MAP + "tiff.";
  private static final String METADATA = Place.OF_SAMPLES + "tiff.gdal";

  private GeoTags() {}

  static Place keep(TiffDirectory page, Place known) throws IOException {
    Place place = known;
    for (int tag : NUMERIC) {
      place = page.has(tag) ? place.with(PREFIX + tag, page.numbers(tag)) : place;
    }
    if (page.has(TEXT_PARAMETERS)) {
      place = place.with(PREFIX + TEXT_PARAMETERS, page.text(TEXT_PARAMETERS));
    }
    // Statistics would be false of a result.
    String metadata =
        page.text(GDAL_METADATA).replaceAll("<Item name=\"STATISTICS_[^<]*+</Item>", "");
    return metadata.isEmpty() ? place : place.with(METADATA, metadata);
  }

  static boolean areIn(Place place) {
    return place.attributes().keySet().stream().anyMatch(key -> key.startsWith(PREFIX));
  }

  /** A cell's height and width, then the first cell's y and x; null if the tags give none. */
  static double @Nullable [] geometry(Place place) {
    double[] scale = place.numbers(PREFIX + PIXEL_SCALE);
    double[] tie = Arrays.copyOf(place.numbers(PREFIX + TIE_POINTS), 6);
    double[] matrix = place.numbers(PREFIX + TRANSFORMATION);
    if (scale.length >= 2) {
      return new double[] {
        Math.abs(scale[1]),
        Math.abs(scale[0]),
        tie[4] + (tie[1] - 0.5) * scale[1],
        tie[3] - (tie[0] - 0.5) * scale[0]
      };
    }
    if (matrix.length < 8) {
      return null;
    }
    return new double[] {
      Math.hypot(matrix[1], matrix[5]),
      Math.hypot(matrix[0], matrix[4]),
      matrix[7] + (matrix[4] + matrix[5]) / 2,
      matrix[3] + (matrix[0] + matrix[1]) / 2
    };
  }

  /** NaN if there is none, or if it is NaN. */
  static double noData(TiffDirectory page) throws IOException {
    String text = page.text(GDAL_NO_DATA).strip().toLowerCase(Locale.ROOT);
    return text.isEmpty() || text.contains("nan")
        ? Double.NaN
        : Double.parseDouble(text.replace("inf", "Infinity"));
  }

  /** Keeps a declared no-data value of NaN, which our samples need not declare. */
  static Place keepNoData(TiffDirectory page, Place place) throws IOException {
    return page.has(GDAL_NO_DATA)
        ? place.with(METADATA + GDAL_NO_DATA, page.text(GDAL_NO_DATA))
        : place;
  }

  static boolean declaresNoData(Place place) {
    return place.attribute(METADATA + GDAL_NO_DATA) != null;
  }

  static void write(Place place, SampleFormat samples, DirectoryWriter page) {
    for (int tag : NUMERIC) {
      page.put(tag, tag == KEYS ? TiffTag.SHORT : TiffTag.DOUBLE, place.numbers(PREFIX + tag));
    }
    page.put(TEXT_PARAMETERS, place.attribute(PREFIX + TEXT_PARAMETERS));
    page.put(GDAL_METADATA, place.attribute(METADATA));
    String read = place.attribute(METADATA + GDAL_NO_DATA);
    if (samples.hasNoData()) {
      String number =
          samples.dtype().isFloating() ? "" + samples.noData() : "" + (long) samples.noData();
      page.put(GDAL_NO_DATA, Objects.requireNonNullElse(read, number));
    } else if (read != null && samples.dtype().isFloating()) {
      page.put(GDAL_NO_DATA, "nan");
    }
  }
}
