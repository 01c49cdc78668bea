package dev.specular.internal.verify;

import dev.specular.internal.grids.GridFolder;
import dev.specular.internal.grids.GridWriter;
import dev.specular.internal.grids.Tiling;
import dev.specular.internal.io.Storage;
import dev.specular.internal.minimize.StoredProblem;
import dev.specular.internal.npy.Box;
import dev.specular.internal.npy.NpyFile;
import dev.specular.internal.problem.GridCuts;
import dev.specular.internal.rows.Exchange;
import dev.specular.internal.rows.Rows;
import dev.specular.internal.tables.GroupKind;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** Checks a grid's result, a box of cells in each task. Regions are gathered by their labels. */
final class GridAudit implements Serializable {
  private static final long serialVersionUID = 1;
  private static final long CELLS_PER_TASK = 1_000_000;

  private final GridFolder grid;
  private final Tiling tiling;
  private final boolean proximal;
  private final NpyFile set;

  /** For a discrete result, the set again. */
  private final NpyFile levels;

  private final List<NpyFile> flows = new ArrayList<>();
  private final @Nullable NpyFile regionDuals;

  GridAudit(Storage storage, GridFolder grid, Path result, boolean proximal) {
    this.grid = grid;
    this.proximal = proximal;
    long[] shape = grid.shape();
    tiling = new Tiling(shape, Math.toIntExact(Box.of(shape).size() / CELLS_PER_TASK + 1));
    set = open(storage, new Path(result, GridWriter.SET), shape);
    levels = proximal ? open(storage, new Path(result, GridWriter.X), shape) : set;
    Path certificate = new Path(result, StoredProblem.CERTIFICATE);
    for (int axis = 0; axis < shape.length; axis++) {
      flows.add(
          open(
              storage,
              new Path(certificate, GridWriter.flowsFile(axis)),
              GridFolder.edgeShape(shape, axis)));
    }
    regionDuals =
        grid.regionWeight() > 0
            ? open(storage, new Path(certificate, GridWriter.REGIONS), shape)
            : null;
  }

  Ledger run(JavaSparkContext spark) {
    JavaRDD<Ledger> ledgers = tiling.numbers(spark).map(this::cells);
    if (regionDuals != null) {
      JavaRDD<Rows> members =
          Exchange.byKey(tiling.numbers(spark).map(this::members), tiling.count());
      ledgers = ledgers.union(members.map(this::regions));
    }
    return Ledger.sum(ledgers);
  }

  private static NpyFile open(Storage storage, Path path, long[] shape) {
    NpyFile file = NpyFile.open(storage, path);
    if (!Arrays.equals(file.shape(), shape)) {
      throw new Rejection(
          file.name()
              + " has shape "
              + Arrays.toString(file.shape())
              + ", and the problem needs "
              + Arrays.toString(shape));
    }
    return file;
  }

  /** A tile's cells, and the edges that start at them. */
  private Ledger cells(int tile) {
    Ledger ledger = new Ledger();
    Box own = tiling.tile(tile);
    Box halo = tiling.withHalo(tile);
    double[] x = levels.reals(halo);
    double[] y = regionDuals(own);
    GridCuts cuts = grid.cuts(halo);
    for (int axis = Box.AXES - flows.size(); axis < Box.AXES; axis++) {
      Box edges = own.with(axis, Math.max(own.from(axis) - 1, 0), halo.to(axis) - 1);
      double[] flow = flows.get(axis - Box.AXES + flows.size()).reals(edges);
      for (int edge = 0; edge < flow.length; edge++) {
        int tail = (int) edges.offsetIn(own, edge);
        int head = (int) edges.offsetIn(own.with(axis, own.from(axis) - 1, own.to(axis) - 1), edge);
        if (head >= 0) {
          y[head] -= flow[edge];
        }
        if (tail >= 0) {
          y[tail] += flow[edge];
          int cell = (int) edges.offsetIn(halo, edge);
          double weight = cuts.weights()[cuts.direction(axis) * cuts.cells() + cell];
          if (!Rules.isFlow(flow[edge], weight, weight)) {
            ledger.object(
                "the flow from cell "
                    + edges.describe(edge, flows.size())
                    + " is "
                    + flow[edge]
                    + ", past its weight "
                    + weight);
          }
          ledger.addEdge(x[cell], x[cell + cuts.axisStride(axis)], weight, weight, flow[edge]);
        }
      }
    }
    addElements(ledger, own, y);
    return ledger;
  }

  private void addElements(Ledger ledger, Box own, double[] y) {
    double[] in = set.reals(own);
    double[] x = levels.reals(own);
    double[] costs = grid.unary(own);
    for (int cell = 0; cell < y.length; cell++) {
      Optional<String> fault = Rules.fault(proximal, in[cell], x[cell], costs[cell]);
      if (fault.isPresent()) {
        ledger.object("cell " + own.describe(cell, flows.size()) + " " + fault.get());
      }
      ledger.addElement(proximal, x[cell], costs[cell], y[cell]);
    }
  }

  /** A cell in no region has no such vector, whatever the file says. */
  private double[] regionDuals(Box box) {
    if (regionDuals == null) {
      return new double[(int) box.size()];
    }
    double[] y = regionDuals.reals(box);
    long[] labels = grid.regions(box);
    Arrays.setAll(y, cell -> labels[cell] == 0 ? 0 : y[cell]);
    return y;
  }

  /** Rows of label; x, y. */
  private Rows members(int tile) {
    Box own = tiling.tile(tile);
    long[] labels = grid.regions(own);
    double[] x = levels.reals(own);
    double[] y = regionDuals(own);
    Rows.Builder members = new Rows.Builder(1, 2);
    for (int cell = 0; cell < labels.length; cell++) {
      if (labels[cell] != 0) {
        members.key(labels[cell]).number(x[cell]).number(y[cell]);
      }
    }
    return members.build();
  }

  private Ledger regions(Rows unsorted) {
    Ledger ledger = new Ledger();
    Rows members = unsorted.sorted();
    for (int from = 0, to; from < members.size(); from = to) {
      to = members.runEnd(from, 1);
      double[] x = IntStream.range(from, to).mapToDouble(row -> members.number(row, 0)).toArray();
      double[] y = IntStream.range(from, to).mapToDouble(row -> members.number(row, 1)).toArray();
      IntToDoubleFunction h =
          k -> grid.regionWeight() * Rules.cost(GroupKind.CLIQUE, 0, k, y.length);
      if (!Rules.isBase(y, h)) {
        ledger.object("the vector of region %s is outside its base polytope", members.key(from, 0));
      }
      ledger.addTerm(x, y, Rules.gains(h));
    }
    return ledger;
  }
}
