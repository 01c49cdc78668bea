package dev.specular.internal.formats.raster;

import dev.specular.internal.formats.npy.NpyHeader;
import dev.specular.internal.storage.InputException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.hadoop.fs.Path;

/**
 * A volume whose slices are files, or pages. Only the first is opened with the stack; each other is
 * opened, and held to the first, by the task that reads it.
 *
 * @param slice the first slice's description
 */
public record SliceStack(String name, int slices, PageOpener opener, RasterInfo slice)
    implements StoredArray {
  /** Opens a file as a slice. */
  @FunctionalInterface
  public interface Opener extends Serializable {
    Raster open(Path file);
  }

  /** Opens a slice by its number. */
  @FunctionalInterface
  public interface PageOpener extends Serializable {
    Raster open(int slice);
  }

  public static SliceStack of(String name, List<Path> slices, Opener opener) {
    List<Path> files = new ArrayList<>(slices);
    return of(name, files.size(), z -> opener.open(files.get(z)));
  }

  public static SliceStack of(String name, int slices, PageOpener opener) {
    Raster first = opener.open(0);
    if (first.shape().length != 2) {
      throw new InputException(
          first.name(),
          "has shape " + NpyHeader.tuple(first.shape()) + ", but a slice of a stack has two axes");
    }
    return new SliceStack(name, slices, opener, first.info());
  }

  @Override
  public RasterInfo info() {
    List<Axis> axes = new ArrayList<>(slice.axes());
    // Slices do not say how far apart they are, so cells are taken for cubes.
    axes.add(0, Axis.space(slices).at(slice.spacing()[1], 0));
    Place place = slice.place().ofStack();
    return new RasterInfo(axes, slice.samples(), false, slice.hasAlpha(), slice.palette(), place);
  }

  @Override
  public void read(Region region, Consumer<Chunk> sink) {
    int rank = region.rank();
    Region inSlice =
        new Region(
            Arrays.copyOfRange(region.from(), 1, rank), Arrays.copyOfRange(region.to(), 1, rank));
    for (long z = region.from()[0]; z < region.to()[0]; z++) {
      long depth = z;
      checked(opener.open((int) z))
          .stored()
          .read(
              inSlice,
              chunk ->
                  sink.accept(
                      new Chunk(
                          LongStream.concat(LongStream.of(depth), Arrays.stream(chunk.origin()))
                              .toArray(),
                          prefixed(1, chunk.extents()),
                          prefixed(0, chunk.strides()),
                          chunk.data())));
    }
  }

  private Raster checked(Raster other) {
    if (!describe(other.info()).equals(describe(slice))) {
      throw new InputException(
          other.name(),
          "is " + describe(other.info()) + ", but the first slice is " + describe(slice));
    }
    return other;
  }

  private static String describe(RasterInfo info) {
    SampleFormat samples = info.samples();
    return NpyHeader.tuple(info.storedShape())
        + " of "
        + info.dtype().label()
        + (info.palette() == null ? "" : " with a palette")
        + (samples.isScaled() ? " × " + samples.slope() + " + " + samples.intercept() : "")
        + (samples.hasNoData() ? " with no-data " + samples.noData() : "");
  }

  private static int[] prefixed(int first, int[] rest) {
    return IntStream.concat(IntStream.of(first), Arrays.stream(rest)).toArray();
  }
}
