package dev.specular.internal.cli;

import dev.specular.internal.formats.catalogue.Rasters;
import dev.specular.internal.formats.npy.Box;
import dev.specular.internal.formats.npy.Dtype;
import dev.specular.internal.formats.npy.NpyHeader;
import dev.specular.internal.formats.raster.Raster;
import dev.specular.internal.problems.grids.GridFolder;
import dev.specular.internal.storage.Storage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;

/** Writes grid problems for tests, and reads arrays back. */
public final class GridFiles {
  private GridFiles() {}

  /** Noise under strong edges, with regions that are scattered as well as compact. */
  public static Path noisy(Path folder, long seed, long... shape) throws IOException {
    Random random = new Random(seed);
    write(folder, shape, random::nextGaussian, random::nextDouble);
    long width = shape[shape.length - 1];
    double[] labels = new double[(int) Box.of(shape).size()];
    Arrays.setAll(
        labels, cell -> cell % 97 == 0 ? 1e6 : cell / width / 6 * 1000 + cell % width / 5);
    save(folder.resolve("regions.npy"), labels, shape);
    return folder;
  }

  public static Path write(Path folder, long[] shape, DoubleSupplier cost, DoubleSupplier weight)
      throws IOException {
    Files.createDirectories(folder);
    save(folder.resolve("unary.npy"), draw(cost, shape), shape);
    for (int axis = 0; axis < shape.length; axis++) {
      long[] edges = GridFolder.edgeShape(shape, axis);
      save(folder.resolve("weights" + axis + ".npy"), draw(weight, edges), edges);
    }
    return folder;
  }

  public static void save(Path file, double[] values, long... shape) throws IOException {
    ByteBuffer data = ByteBuffer.allocate(Double.BYTES * values.length);
    data.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().put(values);
    try (OutputStream out = Files.newOutputStream(file)) {
      out.write(NpyHeader.bytes(Dtype.FLOAT64, shape));
      out.write(data.array());
    }
  }

  public static double[] load(Path file) {
    Storage storage = Storage.withDefaults();
    Raster array = Rasters.open(storage, storage.resolve(file.toString()));
    return array.read(array.whole(), 0);
  }

  private static double[] draw(DoubleSupplier source, long[] shape) {
    return DoubleStream.generate(source).limit(Box.of(shape).size()).toArray();
  }
}
