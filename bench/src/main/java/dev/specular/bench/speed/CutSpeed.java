package dev.specular.bench.speed;

import dev.specular.internal.problem.Objective;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** The tables of cuts, beside two maximum-flow codes in C++. Values must equal the peers'. */
record CutSpeed(Path shared, Path scratch) {
  private static final List<String> HARD =
      List.of(
          "photo-181079",
          "photo-banana3",
          "photo-person5",
          "move-5",
          "move-10",
          "head-costs",
          "head-seeds");

  /** The peer on integers rounds each capacity. */
  private static final double SAME = 1e-7;

  private static final int LARGE = 1_000_000;

  void easy() {
    // The compiler shares the cores, and must have seen every path before the first row is timed.
    for (int pass = 0; pass < 6; pass++) {
      for (String image : Speed.IMAGES) {
        for (double weight : Speed.CUT_WEIGHTS) {
          warmUp(GridArrays.read(paper(image), weight));
        }
      }
    }
    header("Easy cuts");
    List<double[]> ratios = new ArrayList<>();
    for (String image : Speed.IMAGES) {
      for (double weight : Speed.CUT_WEIGHTS) {
        ratios.add(grid(image + ", " + weight, paper(image), weight));
      }
    }
    ratios.add(grid("volume 128³, 1.0", scratch.resolve("volume"), 1));
    printMeans(ratios);
  }

  void hard() {
    header("Hard cuts");
    printMeans(HARD.stream().map(name -> grid(name, scratch.resolve(name), 1)).toList());
  }

  void pits() throws IOException {
    Markdown.header("Pits", "EIBFS, ms", "BK, ms", "Builder and solve, ms", "÷ EIBFS");
    double product = 1;
    for (String name : List.of("kd.max", "zuck.max", "bauxite.max")) {
      Path file = scratch.resolve(name);
      GraphArrays graph = GraphArrays.readDimacs(file);
      int runs = graph.from().length > LARGE ? 1 : 5;
      Timing.of(runs == 1 ? 5 : 100, 1, () -> graph.solve(2));
      List<Timing> timings =
          Timing.inTurns(
              5,
              List.of(
                  () -> Timing.ofPeerWithBuild(eibfs(), file, 1, runs),
                  () -> Timing.ofPeerWithBuild(bk(), file, 1, runs),
                  () -> Timing.of(0, runs, () -> graph.supply() + graph.solve(2))));
      double peer = timings.get(0).seconds();
      double ours = timings.get(2).agreeingWith(timings.get(0), SAME).seconds();
      product *= ours / peer;
      Markdown.row(
          "| %s | %.1f | %.1f | %.1f | %.2f |",
          name, 1e3 * peer, 1e3 * timings.get(1).seconds(), 1e3 * ours, ours / peer);
    }
    Markdown.row("| geometric mean | | | | %.2f |", Math.cbrt(product));
  }

  void edges() {
    Markdown.header("Edge by edge", "As a grid, ms", "Through the builder, ms", "Ratio");
    double product = 1;
    for (String image : Speed.IMAGES) {
      for (double weight : Speed.CUT_WEIGHTS) {
        GridArrays grid = GridArrays.read(paper(image), weight);
        GraphArrays graph = GraphArrays.of(grid.model());
        Timing.of(5, 1, () -> grid.solve(Objective.DISCRETE, 1) + graph.solve(1));
        List<Timing> timings =
            Timing.inTurns(
                9,
                List.of(
                    () -> Timing.of(0, 1, () -> grid.solve(Objective.DISCRETE, 1)),
                    () -> Timing.of(0, 1, () -> graph.solve(1))));
        double asGrid = timings.get(0).seconds();
        double asGraph = timings.get(1).agreeingWith(timings.get(0), SAME).seconds();
        product *= asGraph / asGrid;
        Markdown.row(
            "| %s, %s | %.1f | %.1f | %.2f |",
            image, weight, 1e3 * asGrid, 1e3 * asGraph, asGraph / asGrid);
      }
    }
    Markdown.row("| geometric mean | | | %.2f |", Math.pow(product, 1.0 / 6));
  }

  private double[] grid(String name, Path folder, double weight) {
    GridArrays grid = GridArrays.read(folder, weight);
    boolean large = grid.unary().length > LARGE;
    int runs = large ? 1 : 3;
    if (!large) {
      warmUp(grid);
    }
    long[] allocated = new long[1];
    List<Timing> timings =
        Timing.inTurns(
            large ? 3 : 5,
            List.of(
                () -> Timing.ofPeer(eibfs(), folder, weight, runs),
                () ->
                    Timing.of(
                        0,
                        runs,
                        () ->
                            Timing.allocating(allocated, () -> grid.solve(Objective.DISCRETE, 1))),
                () -> Timing.of(0, runs, () -> grid.solve(Objective.DISCRETE, 2))));
    Timing peer = timings.get(0);
    double bk = Timing.ofPeer(bk(), folder, weight, runs).agreeingWith(peer, SAME).seconds();
    double one = timings.get(1).agreeingWith(peer, SAME).seconds();
    double two = timings.get(2).agreeingWith(peer, SAME).seconds();
    double[] ratios = {one / peer.seconds(), two / peer.seconds()};
    Markdown.row(
        "| %s | %.1f | %.1f | %.1f | %.2f | %.1f | %.2f | %d |",
        name,
        1e3 * peer.seconds(),
        1e3 * bk,
        1e3 * one,
        ratios[0],
        1e3 * two,
        ratios[1],
        allocated[0] / grid.unary().length);
    return ratios;
  }

  private static void warmUp(GridArrays grid) {
    Timing.of(4, 1, () -> grid.solve(Objective.DISCRETE, 1) + grid.solve(Objective.DISCRETE, 2));
  }

  private static void header(String title) {
    Markdown.header(
        title,
        "EIBFS, ms",
        "BK, ms",
        "1 thread, ms",
        "÷ EIBFS",
        "2 threads, ms",
        "÷ EIBFS",
        "Bytes");
  }

  private static void printMeans(List<double[]> ratios) {
    double[] means = new double[2];
    Arrays.setAll(
        means,
        k ->
            Math.exp(ratios.stream().mapToDouble(row -> Math.log(row[k])).average().orElseThrow()));
    Markdown.row("| geometric mean | | | | %.2f | | %.2f | |", means[0], means[1]);
  }

  private Path paper(String image) {
    return shared.resolve("data/paper").resolve(image);
  }

  private Path bk() {
    return shared.resolve("tools/bk");
  }

  private static String eibfs() {
    return Objects.requireNonNull(
        System.getenv("EIBFS"), "EIBFS must name the peer; see docs/performance.md");
  }
}
