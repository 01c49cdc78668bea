package dev.specular.bench.speed;

import dev.specular.internal.driver.Goal;
import dev.specular.internal.engine.cluster.Capacity;
import dev.specular.internal.engine.cluster.Sessions;
import dev.specular.internal.engine.rounds.Layout;
import dev.specular.internal.engine.rounds.Request;
import dev.specular.internal.engine.rounds.SolveContext;
import dev.specular.internal.engine.rounds.Solved;
import dev.specular.internal.engine.rounds.Solver;
import dev.specular.internal.engine.rounds.Watcher;
import dev.specular.internal.problem.Objective;
import dev.specular.internal.problems.grids.GridFolder;
import dev.specular.internal.problems.grids.Tiles;
import dev.specular.internal.problems.grids.Tiling;
import dev.specular.internal.storage.Storage;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import javax.imageio.ImageIO;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * The tables of docs/performance.md; {@code bench/speed} runs this. Values must equal the peer's.
 */
public final class Speed {
  static final List<String> IMAGES = List.of("oct", "smallplant");
  static final List<Double> CUT_WEIGHTS = List.of(0.1, 1.0, 10.0);
  private static final double SAME = 1e-9;
  private static final int TURNS = 9;
  private static final int RUNS_A_TURN = 5;

  private record WithRegions(String image, double cutWeight, int regions, double regionWeight) {}

  private final Path shared;
  private final Path scratch;

  private Speed(Path shared, Path scratch) {
    this.shared = shared;
    this.scratch = scratch;
  }

  /**
   * The arguments are the shared folder, a folder with the generated grids, and the parts to run.
   */
  public static void main(String[] arguments) throws IOException {
    Speed speed = new Speed(Path.of(arguments[0]), Path.of(arguments[1]));
    CutSpeed cuts = new CutSpeed(speed.shared, speed.scratch);
    for (String part : Arrays.copyOfRange(arguments, 2, arguments.length)) {
      switch (part) {
        case "cuts" -> cuts.easy();
        case "hard" -> cuts.hard();
        case "pits" -> cuts.pits();
        case "edges" -> cuts.edges();
        case "regions" -> speed.regions();

        case "denoise" -> speed.denoise();
        case "mosaic" -> speed.mosaic();
        case "jgrapht" -> speed.jgrapht();
        default -> throw new IllegalArgumentException("no such part: " + part);
      }
    }
  }

  private void regions() {
    Markdown.header("With regions", "BK without, ms", "1 thread", "÷ BK", "bytes per cell");
    for (WithRegions row :
        List.of(
            new WithRegions("oct", 0.1, 200, 0.002),
            new WithRegions("oct", 0.01, 500, 0.008),
            new WithRegions("smallplant", 0.3, 200, 0.002),
            new WithRegions("smallplant", 0.08, 500, 0.008))) {
      Path folder = paper(row.image);
      GridArrays grid =
          GridArrays.read(folder, row.cutWeight)
              .withRegions(folder.resolve("regions" + row.regions + ".npy"), row.regionWeight);
      Timing.of(40, 1, () -> grid.solve(Objective.DISCRETE, 1));
      List<Timing> timings =
          Timing.inTurns(
              TURNS,
              List.of(
                  () -> bk(folder, row.cutWeight, RUNS_A_TURN),
                  () -> Timing.of(0, RUNS_A_TURN, () -> grid.solve(Objective.DISCRETE, 1))));
      double bk = timings.get(0).seconds();
      double ours = timings.get(1).seconds();
      Markdown.row(
          "| %s, %s, %d regions | %.1f | %.1f | %.1f | %.0f |",
          row.image,
          row.cutWeight,
          row.regions,
          1e3 * bk,
          1e3 * ours,
          ours / bk,
          bytesPerCell(grid, Objective.DISCRETE));
    }
  }

  private void denoise() throws IOException {
    Markdown.header(
        "Denoising",
        "proxTV, ms",
        "1 thread",
        "times faster",
        "2 threads",
        "speed-up",
        "bytes per cell");
    Raster raster =
        ImageIO.read(shared.resolve("data/denoise/camera-noisy.png").toFile()).getRaster();
    int rows = raster.getHeight();
    int columns = raster.getWidth();
    double[] image =
        Arrays.stream(raster.getSamples(0, 0, columns, rows, 0, new double[rows * columns]))
            .map(level -> level / 255)
            .toArray();
    Path raw = scratch.resolve("camera.f64");
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * image.length);
    bytes.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().put(image);
    Files.write(raw, bytes.array());
    double constant = Arrays.stream(image).map(intensity -> intensity * intensity / 2).sum();
    for (double[] known : new double[][] {{0.08, 1522.883960}, {0.3, 2060.783896}}) {
      GridArrays grid = GridArrays.denoising(rows, columns, image, known[0]);
      Timing minimum = new Timing(0, known[1]);
      String peer = System.getenv("PROXTV");
      Timing.of(3, 1, () -> grid.solve(Objective.PROXIMAL, 1) + grid.solve(Objective.PROXIMAL, 2));
      List<Timing> timings =
          Timing.inTurns(
              TURNS,
              List.of(
                  () ->
                      peer == null
                          ? new Timing(Double.NaN, known[1])
                          : Timing.ofPeer(peer, raw, rows, columns, known[0], known[1] * (1 + 1e-6))
                              .agreeingWith(minimum, 1e-6),
                  () -> Timing.of(0, 3, () -> constant + grid.solve(Objective.PROXIMAL, 1)),
                  () -> Timing.of(0, 3, () -> constant + grid.solve(Objective.PROXIMAL, 2))));
      double proxTv = timings.get(0).seconds();
      double one = timings.get(1).agreeingWith(minimum, 1e-6).seconds();
      double two = timings.get(2).agreeingWith(minimum, 1e-6).seconds();
      Markdown.row(
          "| strength %s | %.0f | %.0f | %.1f | %.0f | %.2f | %.0f |",
          known[0],
          1e3 * proxTv,
          1e3 * one,
          proxTv / one,
          1e3 * two,
          one / two,
          bytesPerCell(grid, Objective.PROXIMAL));
    }
  }

  private void mosaic() {
    Markdown.header("6×6 mosaic", "core on 2 threads, ms", "16 blocks in local[2]", "÷ core");
    Path folder = scratch.resolve("mosaic");
    try (JavaSparkContext spark =
        new JavaSparkContext(
            Sessions.withDefaults(new SparkConf().setMaster("local[2]"), "bench"))) {
      for (double regionWeight : new double[] {0.002, 0}) {
        GridArrays cuts = GridArrays.read(folder, 0.3);
        GridArrays grid =
            regionWeight == 0
                ? cuts
                : cuts.withRegions(folder.resolve("regions.npy"), regionWeight);
        Timing core = Timing.of(2, 5, () -> grid.solve(Objective.DISCRETE, 2));
        Storage storage = Sessions.storage(spark);
        GridFolder source =
            new GridFolder(
                storage,
                storage.resolve(folder.toString()),
                new GridFolder.Options(0.3, null, regionWeight));
        try (Layout layout =
            Layout.of(Tiles.fragments(spark, source, new Tiling(source.shape(), 16)))) {
          double blocks =
              Timing.of(4, 5, () -> solve(layout, Capacity.of(spark)))
                  .agreeingWith(core, SAME)
                  .seconds();
          Markdown.row(
              "| region weight %s | %.0f | %.0f | %.2f |",
              regionWeight, 1e3 * core.seconds(), 1e3 * blocks, blocks / core.seconds());
        }
      }
    }
  }

  private static double solve(Layout layout, Capacity capacity) {
    Request request = Request.of(Goal.of(Objective.DISCRETE));
    try (Solved solved =
        Solver.minimize(
            new SolveContext(
                layout,
                request,
                request.goal(),
                capacity,
                UnaryOperator.identity(),
                Watcher.SILENT))) {
      return solved.score().value();
    }
  }

  private void jgrapht() {
    Markdown.header("Cuts", "JGraphT, ms", "÷ BK");
    double product = 1;
    for (String image : IMAGES) {
      for (double weight : CUT_WEIGHTS) {
        Timing bk = bk(paper(image), weight, 5);
        double seconds =
            JgraphtPeer.time(GridArrays.read(paper(image), weight).model())
                .agreeingWith(bk, 1e-6)
                .seconds();
        product *= seconds / bk.seconds();
        Markdown.row(
            "| %s, %s | %.0f | %.0f |", image, weight, 1e3 * seconds, seconds / bk.seconds());
      }
    }
    Markdown.row("| geometric mean | | %.0f |", Math.pow(product, 1.0 / 6));
  }

  /** All that a solve allocates, garbage included, beyond the input arrays. */
  private static double bytesPerCell(GridArrays grid, Objective objective) {
    long[] bytes = new long[1];
    Timing.allocating(bytes, () -> grid.solve(objective, 1));
    return (double) bytes[0] / grid.unary().length;
  }

  private Timing bk(Path folder, double weight, int runs) {
    return Timing.ofPeer(shared.resolve("tools/bk"), folder, weight, runs);
  }

  private Path paper(String image) {
    return shared.resolve("data/paper").resolve(image);
  }
}
