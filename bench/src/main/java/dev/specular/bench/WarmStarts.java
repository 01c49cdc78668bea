package dev.specular.bench;

import dev.specular.Concave;
import dev.specular.GridBuilder;
import dev.specular.Problem;
import dev.specular.ProblemBuilder;
import dev.specular.Result;
import dev.specular.Settings;
import dev.specular.Status;
import dev.specular.internal.formats.catalogue.Rasters;
import dev.specular.internal.formats.raster.Raster;
import dev.specular.internal.storage.Storage;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.function.BiFunction;

/**
 * Changes 1% of the costs, and prints a warm solve's work as a share of a cold one's. The argument
 * is the folder of the paper's problems.
 */
public final class WarmStarts {
  private static final int ROWS = 427;
  private static final int COLUMNS = 640;
  private static final int GRAPH_SIZE = 100_000;

  private enum Change {
    /** Scattered costs move by up to half their size. */
    NUDGED,
    /** Scattered costs take the value of another element. */
    REDRAWN,
    /** Scattered costs change sign. */
    NEGATED,
    /** The costs of a square in the middle change sign. */
    PATCH,
    /** A band across the middle is forced into the set. */
    STROKE;

    double[] apply(double[] costs) {
      Random random = new Random(1);
      double[] changed = costs.clone();
      int count = costs.length / 100;
      int side = (int) Math.ceil(Math.sqrt(count));
      int middle = costs.length / 2;
      for (int k = 0; k < count; k++) {
        int i =
            switch (this) {
              case PATCH -> middle + k / side * COLUMNS + k % side;
              case STROKE -> middle + k;
              default -> random.nextInt(costs.length);
            };
        changed[i] =
            switch (this) {
              case NUDGED -> costs[i] * (0.5 + random.nextDouble());
              case REDRAWN -> costs[random.nextInt(costs.length)];
              case NEGATED, PATCH -> -costs[i];
              case STROKE -> Double.NEGATIVE_INFINITY;
            };
      }
      return changed;
    }
  }

  private WarmStarts() {}

  public static void main(String[] arguments) {
    String oct = arguments[0] + "/oct/";
    String plant = arguments[0] + "/smallplant/";
    System.out.println("| Warm ÷ cold | nudged | redrawn | negated | patch | stroke |");
    System.out.println("|---".repeat(1 + Change.values().length) + "|");
    row("oct, 1", grid(oct, 1).build(), Problem::minimize);
    row("oct, 10", grid(oct, 10).build(), Problem::minimize);
    row("smallplant, 1", grid(plant, 1).build(), Problem::minimize);
    row("smallplant, 10", grid(plant, 10).build(), Problem::minimize);
    row("oct, 0.1, regions", withRegions(oct, 0.1), Problem::minimize);
    row("smallplant, 0.3, regions", withRegions(plant, 0.3), Problem::minimize);
    row("random arcs and groups", hypergraph(), Problem::minimize);
    row("oct, 1, proximal", grid(oct, 1).build(), Problem::minimizeProximal);
  }

  private static void row(
      String name, Problem before, BiFunction<Problem, Settings, Result> solve) {
    Settings cold = Settings.defaults().withThreads(1);
    Settings warm = cold.withWarmStart(solve.apply(before, cold));
    System.out.print("| " + name + " |");
    for (Change change : Change.values()) {
      Problem after = before.withCosts(change.apply(before.costs()));
      double share = work(solve.apply(after, warm)) / work(solve.apply(after, cold));
      System.out.printf(Locale.ROOT, " %.2f |", share);
    }
    System.out.println();
  }

  private static double work(Result result) {
    if (result.status() != Status.OPTIMAL) {
      throw new IllegalStateException("a solve did not finish: " + result);
    }
    return (double) result.work();
  }

  private static GridBuilder grid(String folder, double cutWeight) {
    GridBuilder grid = Problem.grid(ROWS, COLUMNS).costs(read(folder + "unary.npy"));
    for (int axis = 0; axis < 2; axis++) {
      double[] weights = read(folder + "weights" + axis + ".npy");
      grid.weights(axis, Arrays.stream(weights).map(weight -> weight * cutWeight).toArray());
    }
    return grid;
  }

  private static Problem withRegions(String folder, double cutWeight) {
    int[] labels = Arrays.stream(read(folder + "regions200.npy")).mapToInt(v -> (int) v).toArray();
    return grid(folder, cutWeight).regions(labels, 0.002).build();
  }

  private static Problem hypergraph() {
    Random random = new Random(2);
    ProblemBuilder builder = Problem.builder(GRAPH_SIZE);
    builder.costs(random.doubles(GRAPH_SIZE, -2, 2).toArray());
    for (int element = 0; element < GRAPH_SIZE; element++) {
      builder.arc(element, random.nextInt(GRAPH_SIZE), random.nextDouble());
      builder.edge(element, random.nextInt(GRAPH_SIZE), random.nextDouble());
      if (element % 4 == 0) {
        int[] members = random.ints(0, GRAPH_SIZE).distinct().limit(4).toArray();
        builder.group(Concave.split(random.nextDouble()), members);
      }
    }
    return builder.build();
  }

  private static double[] read(String file) {
    Storage storage = Storage.withDefaults();
    Raster array = Rasters.open(storage, storage.resolve(file));
    return array.read(array.whole(), 0);
  }
}
