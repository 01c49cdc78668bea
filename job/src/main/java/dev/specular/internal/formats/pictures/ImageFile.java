package dev.specular.internal.formats.pictures;

import dev.specular.internal.formats.raster.OpenFile;
import dev.specular.internal.formats.raster.RasterInfo;
import dev.specular.internal.storage.InputException;
import dev.specular.internal.storage.Storage;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.regex.Pattern;
import javax.imageio.ImageReader;
import org.apache.hadoop.fs.Path;

/** Reads an image, known by its content. Whatever is wrong with it is an {@link InputException}. */
record ImageFile(Storage storage, Path path, int page) {
  private static final long MOST_PIXELS = 200_000_000;

  /** An image in flight: the decoder's raster, our planes, hints, and room for the collector. */
  private static final int BYTES_PER_PIXEL = 24;

  /** The JPEG decoder fills what is missing with grey, and says so only in a warning. */
  private static final Pattern DATA_LOST =
      Pattern.compile("(?i)truncated|premature end|bad huffman|instead of RST");

  @FunctionalInterface
  private interface Reading<T> {
    T from(ImageReader reader, OpenFile file) throws IOException;
  }

  /** The description of the upright picture. Only one with a coloured palette is decoded for it. */
  RasterInfo info() {
    return with(
        (reader, file) -> {
          checkSize(reader);
          if (Animation.isIn(reader, file)) {
            throw error("animation is not supported; save the frames as files, for --stack");
          }
          long[] shape = {reader.getHeight(page), reader.getWidth(page)};
          if (Orientation.of(file.stream(0)).swapsAxes()) {
            shape = new long[] {shape[1], shape[0]};
          }
          ColorModel model = reader.getImageTypes(page).next().getColorModel();
          RasterInfo info = Bands.describe(model, shape);
          int[] palette = info.palette();
          return palette == null || Bands.isGrey(palette)
              ? info
              : info.withPalette(Bands.paletteOf(decode(reader)));
        });
  }

  /** The samples that {@link #info} describes, with a pixel's channels together. */
  byte[] samples(RasterInfo info) {
    return with(
        (reader, file) -> {
          BufferedImage decoded = decode(reader);
          byte[] stored = Bands.interleaved(decoded, info);
          return Orientation.of(file.stream(0))
              .upright(stored, decoded.getWidth(), decoded.getHeight());
        });
  }

  private BufferedImage decode(ImageReader reader) throws IOException {
    checkSize(reader);
    checkHeap(reader.getWidth(page), reader.getHeight(page));
    refuseLostData(reader);
    BufferedImage decoded = reader.read(page);
    if (!Bands.areSupported(decoded)) {
      throw error("its samples are signed, floating or wider than 16 bits");
    }
    GreyKey.apply(reader, decoded);
    return decoded;
  }

  static void refuseLostData(ImageReader reader) {
    reader.addIIOReadWarningListener(
        (source, warning) -> {
          if (DATA_LOST.matcher(warning).find()) {
            throw new UncheckedIOException(new IOException(warning));
          }
        });
  }

  private void checkSize(ImageReader reader) throws IOException {
    int width = reader.getWidth(page);
    int height = reader.getHeight(page);
    long pixels = (long) width * height;
    if (width <= 0 || height <= 0) {
      throw error("has no pixels");
    }
    if (pixels > MOST_PIXELS) {
      throw error(width + "x" + height + " is more than the limit of " + MOST_PIXELS + " pixels");
    }
  }

  /** Not for the header alone, which a small driver reads too. */
  private void checkHeap(int width, int height) {
    long pixels = (long) width * height;
    if (pixels * BYTES_PER_PIXEL > Runtime.getRuntime().maxMemory()) {
      throw error(
          String.format(
              Locale.ROOT,
              "%dx%d pixels need %d GB; raise --executor-memory, or --driver-memory on one machine",
              width,
              height,
              ((pixels * BYTES_PER_PIXEL) >> 30) + 1));
    }
  }

  private <T> T with(Reading<T> reading) {
    return OpenFile.decode(
        storage,
        path,
        file -> {
          if (file.length() == 0) {
            throw error("the file is empty");
          }
          try (SeekableInput input = new SeekableInput(file)) {
            ImageReader reader =
                Decoders.forContent(input)
                    .orElseThrow(
                        () ->
                            error(
                                "not a PNG, JPEG, TIFF, BMP, WebP or GIF image, nor PNM, NIfTI or NumPy"));
            try {
              reader.setInput(input, false, true);
              return reading.from(reader, file);
            } finally {
              reader.dispose();
            }
          }
        });
  }

  private InputException error(String cause) {
    return new InputException(Storage.display(path), cause);
  }
}
