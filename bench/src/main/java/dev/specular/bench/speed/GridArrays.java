package dev.specular.bench.speed;

import dev.specular.internal.auto.Auto;
import dev.specular.internal.driver.Ending;
import dev.specular.internal.driver.Goal;
import dev.specular.internal.driver.Outcome;
import dev.specular.internal.formats.catalogue.Rasters;
import dev.specular.internal.formats.raster.Raster;
import dev.specular.internal.problem.GridCuts;
import dev.specular.internal.problem.Model;
import dev.specular.internal.problem.Objective;
import dev.specular.internal.problem.Regions;
import dev.specular.internal.storage.Storage;
import dev.specular.internal.terms.TermList;
import dev.specular.internal.util.Workers;
import java.nio.file.Path;
import java.util.Arrays;

/** A grid problem as plain arrays in memory, which is where our clock starts. */
record GridArrays(
    int[] shape,
    double[] unary,
    double[][] weights,
    double cutWeight,
    long[] labels,
    double regionWeight) {
  private static final Storage STORAGE = Storage.withDefaults();

  static GridArrays read(Path folder, double cutWeight) {
    Raster unary = open(folder.resolve("unary.npy"));
    int[] shape = Arrays.stream(unary.shape()).mapToInt(Math::toIntExact).toArray();
    double[][] weights = new double[shape.length][];
    Arrays.setAll(weights, axis -> all(open(folder.resolve("weights" + axis + ".npy"))));
    return new GridArrays(shape, all(unary), weights, cutWeight, new long[0], 0);
  }

  /** The problem of denoising an image with intensities on 0 to 1. */
  static GridArrays denoising(int rows, int columns, double[] image, double strength) {
    double[] ones = new double[image.length];
    Arrays.fill(ones, 1);
    double[] unary = Arrays.stream(image).map(intensity -> -intensity).toArray();
    return new GridArrays(
        new int[] {rows, columns}, unary, new double[][] {ones, ones}, strength, new long[0], 0);
  }

  GridArrays withRegions(Path file, double weight) {
    Raster regions = open(file);
    return new GridArrays(
        shape, unary, weights, cutWeight, regions.integers(regions.whole()), weight);
  }

  Model model() {
    GridCuts cuts = new GridCuts(shape, false);
    for (int axis = 0; axis < shape.length; axis++) {
      cuts.setWeights(GridCuts.AXES - shape.length + axis, weights[axis], cutWeight);
    }
    TermList regions =
        labels.length == 0
            ? TermList.EMPTY
            : Regions.of(unary.length, cell -> labels[cell], regionWeight);
    return new Model(unary, cuts, regions);
  }

  /** Builds the problem, starts the threads and solves to a certificate; returns the value. */
  double solve(Objective objective, int threads) {
    try (Workers workers = new Workers(threads)) {
      Outcome outcome = Auto.solve(model(), Goal.of(objective), workers);
      if (outcome.ending() != Ending.OPTIMAL) {
        throw new IllegalStateException("a solve ended with " + outcome.ending());
      }
      return outcome.certificate().score().value();
    }
  }

  private static Raster open(Path file) {
    return Rasters.open(STORAGE, STORAGE.resolve(file.toString()));
  }

  private static double[] all(Raster file) {
    return file.read(file.whole(), 0);
  }
}
