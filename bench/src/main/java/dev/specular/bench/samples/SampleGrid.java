package dev.specular.bench.samples;

import dev.specular.internal.formats.catalogue.Rasters;
import dev.specular.internal.formats.npy.Dtype;
import dev.specular.internal.formats.npy.NpyHeader;
import dev.specular.internal.formats.raster.RasterInfo;
import dev.specular.internal.formats.raster.RasterSource;
import dev.specular.internal.storage.Storage;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.apache.hadoop.fs.Path;

/** Writes the sample grid to the folder given: a ring under heavy noise, with square regions. */
public final class SampleGrid {
  private static final int ROWS = 60;
  private static final int COLUMNS = 80;
  private static final int REGION_SIDE = 5;
  private static final Storage STORAGE = Storage.withDefaults();

  private SampleGrid() {}

  public static void main(String[] arguments) {
    Path folder = STORAGE.resolve(arguments[0]);
    Random random = new Random(1);
    write(
        new Path(folder, "unary.npy"),
        ROWS,
        COLUMNS,
        (y, x) -> (inRing(y, x) ? -0.5 : 0.5) + random.nextGaussian());
    write(
        new Path(folder, "weights0.npy"),
        ROWS - 1,
        COLUMNS,
        (y, x) -> inRing(y, x) == inRing(y + 1, x) ? 0.75 : 0.5);
    write(
        new Path(folder, "weights1.npy"),
        ROWS,
        COLUMNS - 1,
        (y, x) -> inRing(y, x) == inRing(y, x + 1) ? 0.75 : 0.5);
    byte[] labels = new byte[ROWS * COLUMNS];
    for (int cell = 0; cell < labels.length; cell++) {
      int row = cell / COLUMNS / REGION_SIDE;
      labels[cell] = (byte) (1 + row * (COLUMNS / REGION_SIDE) + cell % COLUMNS / REGION_SIDE);
    }
    STORAGE.write(
        new Path(folder, "regions.npy"),
        out -> {
          out.write(NpyHeader.bytes(Dtype.UINT8, ROWS, COLUMNS));
          out.write(labels);
        });
  }

  private static boolean inRing(double y, double x) {
    return Math.abs(Math.hypot(y - ROWS / 2.0, x - COLUMNS / 2.0) - 18) < 7;
  }

  private static void write(Path file, int rows, int columns, DoubleBinaryOperator entry) {
    double[] values = new double[rows * columns];
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        values[row * columns + column] = entry.applyAsDouble(row, column);
      }
    }
    RasterInfo info = RasterInfo.bare(Dtype.FLOAT64, rows, columns);
    Rasters.write(STORAGE, file, info, RasterSource.of(info.whole(), values));
  }
}
