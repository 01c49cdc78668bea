package dev.specular.internal.images.hints;

import dev.specular.internal.formats.catalogue.Rasters;
import dev.specular.internal.formats.npy.NpyHeader;
import dev.specular.internal.formats.raster.Raster;
import dev.specular.internal.formats.raster.RasterInfo;
import dev.specular.internal.formats.raster.SampleFormat;
import dev.specular.internal.formats.raster.SliceStack;
import dev.specular.internal.formats.raster.StoredArray;
import dev.specular.internal.images.inputs.InputFile;
import dev.specular.internal.storage.InputException;
import dev.specular.internal.storage.Storage;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;

/** Opens the files that go with one image, on that image's pixels. */
public record HintFiles(
    Storage storage, InputFile image, RasterInfo pixels, Consumer<String> warnings) {
  /** A hint with a value for every pixel. Axes of length 1 are passed over. */
  public Raster open(InputFile file) {
    return matching(file, file.isStack() ? slices(file) : Rasters.stored(storage, file.path()));
  }

  /** The same, but that the files of a stack may be those of only some of the image's slices. */
  public Raster openSparse(InputFile file) {
    if (!file.isStack() || !image.isStack() || file.slices().length >= image.slices().length) {
      return open(file);
    }
    List<String> stems = image.slicePaths().stream().map(HintFiles::stem).toList();
    int[] depths = new int[file.slices().length];
    for (int k = 0; k < depths.length; k++) {
      Path slice = file.slicePaths().get(k);
      depths[k] = stems.indexOf(stem(slice));
      if (depths[k] < 0) {
        throw new InputException(Storage.display(slice), "no slice of the image has its name");
      }
    }
    return matching(file, new SparseStack(slices(file), depths, stems.size()));
  }

  private Raster matching(InputFile file, StoredArray stored) {
    Raster hint =
        Raster.matching(stored, pixels.shape())
            .orElseThrow(() -> file.error(mismatch(stored.info())));
    if (liesElsewhere(hint.info())) {
      warnings.accept(
          hint.name()
              + ": its first pixel is at "
              + Arrays.toString(hint.info().origin())
              + ", and the image's at "
              + Arrays.toString(pixels.origin())
              + "; it is applied pixel for pixel, so resample it if it is flipped or shifted");
    }
    // GIS tools declare the background of a mask as no-data, but it is one of the mask's values.
    SampleFormat samples = hint.info().samples();
    return samples.noData() == 0 && !samples.isScaled() ? hint.asStored() : hint;
  }

  /** A file that is saved with no position has the origin 0, which says nothing. */
  private boolean liesElsewhere(RasterInfo hint) {
    double[] own = hint.origin();
    double[] wanted = pixels.origin();
    double cell = Arrays.stream(pixels.spacing()).max().orElseThrow();
    return own.length == wanted.length
        && Arrays.stream(own).anyMatch(position -> position != 0)
        && Arrays.stream(wanted).anyMatch(position -> position != 0)
        && IntStream.range(0, own.length)
            .anyMatch(axis -> Math.abs(own[axis] - wanted[axis]) > cell);
  }

  private String mismatch(RasterInfo info) {
    long[] shape = pixels.shape();
    return !info.isBare() && info.shape().length == 2 && shape.length == 2
        ? "its size is " + size(info.shape()) + ", and the image's is " + size(shape)
        : "has shape "
            + NpyHeader.tuple(info.storedShape())
            + ", and the image needs "
            + NpyHeader.tuple(shape);
  }

  /** Indices mean the same in every slice only under one palette; otherwise colours do. */
  private SliceStack slices(InputFile stack) {
    Storage from = storage;
    List<Path> files = stack.slicePaths();
    int[] first = Rasters.open(storage, files.get(0)).info().palette();
    return SliceStack.of(
        Storage.display(stack.path()),
        files,
        file -> {
          Raster slice = Rasters.open(from, file);
          int[] own = slice.info().palette();
          if (first != null && own != null) {
            int differs = Arrays.mismatch(first, own);
            if (differs >= 0 && differs < Math.min(first.length, own.length)) {
              throw new InputException(slice.name(), "its palette is not the first slice's");
            }
          }
          return slice;
        });
  }

  private static String stem(Path file) {
    return Rasters.stem(file.getName());
  }

  private static String size(long[] shape) {
    return shape[1] + "x" + shape[0];
  }
}
