package dev.specular.internal.sweeps;

import dev.specular.internal.problem.GridCuts;
import dev.specular.internal.terms.ChainSolver;
import dev.specular.internal.terms.TautString;
import dev.specular.internal.util.IntList;
import dev.specular.internal.util.Workers;
import java.util.Arrays;

/**
 * The grid's lines along one axis, each projected exactly as a chain.
 *
 * <p>Lines are taken in <em>bands</em>: a few side by side, as far as a run of active patches
 * reaches and one cell beyond at each end. A band's cells share cache lines, so copying it out row
 * by row makes a column as cheap to read as a row.
 */
final class LinePass implements GridPasses.Confined {
  /** A wide band reads memory in long runs, but its buffers should stay in a core's own cache. */
  private static final int BAND_CELLS = 1 << 14;

  private static final int LEAST_LANES = 16;
  private static final int BANDS_PER_WORKER = 4;

  private final Iterate iterate;
  private final Patches patches;
  private final Workers workers;
  private final int axis;
  private final int stride;
  private final int offset;

  /** The axis on which a band's lines lie side by side, and the remaining one. */
  private final int laneAxis;

  private final int outerAxis;
  private final int laneStride;

  /** The most lines in a band. */
  private final int lanes;

  // Each band's first cell, its length and its number of lines.
  private final IntList starts = new IntList();
  private final IntList lengths = new IntList();
  private final IntList widths = new IntList();

  private final Buffers[] buffers;

  /** The flows one sweep ago. The first pass has none: its result does not depend on them. */
  private final double[] previous;

  private long cells;

  LinePass(Iterate iterate, Patches patches, int direction, boolean first, Workers workers) {
    this.iterate = iterate;
    this.patches = patches;
    this.workers = workers;
    GridCuts grid = patches.grid;
    axis = grid.axis(direction);
    stride = grid.stride(direction);
    offset = direction * grid.cells();
    laneAxis = axis == 2 ? 1 : 2;
    outerAxis = GridCuts.AXES - axis - laneAxis;
    laneStride = grid.axisStride(laneAxis);
    previous = new double[first ? 0 : grid.cells()];
    int shareOfCells = Math.min(BAND_CELLS, grid.cells() / (BANDS_PER_WORKER * workers.count()));
    int wanted = axis == 2 ? 0 : Integer.highestOneBit(shareOfCells / grid.extent(axis));
    lanes = Math.min(Math.max(wanted, LEAST_LANES), grid.extent(laneAxis));
    buffers = new Buffers[workers.count()];
    Arrays.setAll(buffers, worker -> new Buffers(grid.extent(axis)));
  }

  @Override
  public void focus(boolean[] active) {
    starts.clear();
    lengths.clear();
    widths.clear();
    cells = 0;
    int[] from = new int[GridCuts.AXES];
    int[] to = new int[GridCuts.AXES];
    int slab = patches.stride(axis) * patches.across(axis);
    for (int first = 0; first < patches.count(); first += slab) {
      for (int patch = first; patch < first + slab; patch++) {
        int run = runFrom(active, patch, first, first + slab);
        if (run > 0) {
          patches.bounds(patch, from, to);
          // Neighbours with the same run make one wider band, which uses whole cache lines.
          while (axis != 2
              && to[2] < patches.grid.extent(2)
              && to[2] - from[2] < lanes
              && runFrom(active, patch + 1, first, first + slab) == run) {
            patch++;
            to[2] = Math.min(to[2] + patches.side(2), patches.grid.extent(2));
          }
          addBands(from, to, run);
        }
      }
    }
  }

  /** The length of the run of active patches that starts at one; 0 if none starts there. */
  private int runFrom(boolean[] active, int patch, int slabStart, int slabEnd) {
    if (!active[patch]) {
      return 0;
    }
    int step = patches.stride(axis);
    if (patch >= slabStart + step && active[patch - step]) {
      return 0;
    }
    int run = 1;
    while (patch + run * step < slabEnd && active[patch + run * step]) {
      run++;
    }
    return run;
  }

  private void addBands(int[] from, int[] to, int run) {
    int end = Math.min(from[axis] + run * patches.side(axis) + 1, patches.grid.extent(axis));
    from[axis] = Math.max(from[axis] - 1, 0);
    for (; from[outerAxis] < to[outerAxis]; from[outerAxis]++) {
      starts.add(patches.cell(from[0], from[1], from[2]));
      lengths.add(end - from[axis]);
      widths.add(to[laneAxis] - from[laneAxis]);
      cells += (long) (end - from[axis]) * (to[laneAxis] - from[laneAxis]);
    }
  }

  @Override
  public void extrapolate(double weight) {
    if (previous.length > 0 && cells == previous.length) {
      extrapolateAll(weight);
    } else if (previous.length > 0) {
      workers.run(
          starts.size(),
          (worker, from, to) -> {
            for (int band = from; band < to; band++) {
              if (stride == 1) {
                extrapolateRows(starts.get(band), lengths.get(band), widths.get(band), weight);
              } else {
                extrapolateColumns(starts.get(band), lengths.get(band), widths.get(band), weight);
              }
            }
          });
    }
  }

  /** With every cell active, two passes in the order of memory beat one band by band. */
  private void extrapolateAll(double weight) {
    double[] flows = iterate.dual.flows();
    double[] s = iterate.s;
    workers.run(
        previous.length,
        (worker, from, to) -> {
          for (int p = from; p < to; p++) {
            pushOn(p, weight);
          }
        });
    workers.run(
        previous.length,
        (worker, from, to) -> {
          for (int p = from; p < Math.min(stride, to); p++) {
            s[p] += flows[offset + p] - previous[p];
          }
          for (int p = Math.max(stride, from); p < to; p++) {
            s[p] +=
                (flows[offset + p] - previous[p])
                    - (flows[offset + p - stride] - previous[p - stride]);
          }
        });
  }

  private void extrapolateRows(int start, int length, int width, double weight) {
    double[] s = iterate.s;
    for (int lane = 0; lane < width; lane++) {
      int first = start + lane * laneStride;
      int last = first + length - 1;
      double stepBefore = 0;
      for (int p = first; p < last; p++) {
        double step = pushOn(p, weight);
        s[p] += step - stepBefore;
        stepBefore = step;
      }
      s[last] -= stepBefore;
    }
  }

  private void extrapolateColumns(int start, int length, int width, double weight) {
    double[] s = iterate.s;
    for (int i = 0; i < length - 1; i++) {
      for (int p = start + i * stride, end = p + width; p < end; p++) {
        double step = pushOn(p, weight);
        s[p] += step;
        s[p + stride] -= step;
      }
    }
  }

  /** Moves a cell's flow further the way that it last went, and returns by how much. */
  private double pushOn(int p, double weight) {
    double[] flows = iterate.dual.flows();
    double flow = flows[offset + p];
    double step = weight * (flow - previous[p]);
    previous[p] = flow;
    flows[offset + p] = flow + step;
    return step;
  }

  @Override
  public void project() {
    workers.run(
        starts.size(),
        (worker, from, to) -> {
          for (int band = from; band < to; band++) {
            buffers[worker].project(starts.get(band), lengths.get(band), widths.get(band));
          }
        });
    iterate.work += cells;
  }

  /** One band, copied out so that each of its lines is contiguous. */
  private final class Buffers {
    private final ChainSolver solver = new ChainSolver();
    private final TautString string = new TautString();
    private final double[][] cost;
    private final double[][] weight;
    private final double[][] flow;
    private final double[] mass;

    Buffers(int length) {
      cost = new double[lanes][length];
      weight = new double[lanes][length];
      flow = new double[lanes][length];
      mass = new double[length];
      Arrays.fill(mass, 1);
    }

    void project(int start, int length, int width) {
      copyIn(iterate.s, start, length, width, cost);
      copyIn(patches.grid.weights(), offset + start, length - 1, width, weight);
      copyIn(iterate.dual.flows(), offset + start, length - 1, width, flow);
      for (int lane = 0; lane < width; lane++) {
        for (int i = 0; iterate.mass != null && i < length; i++) {
          mass[i] = iterate.mass[start + lane * laneStride + i * stride];
        }
        addFlows(-1, length, flow[lane], cost[lane]);
        if (!string.solve(length, cost[lane], mass, weight[lane], flow[lane])) {
          solver.solve(0, length, cost[lane], mass, weight[lane], flow[lane]);
        }
        addFlows(1, length, flow[lane], cost[lane]);
      }
      copyOut(cost, iterate.s, start, length, width);
      copyOut(flow, iterate.dual.flows(), offset + start, length - 1, width);
    }
  }

  private static void addFlows(double sign, int length, double[] flow, double[] sum) {
    double in = 0;
    for (int i = 0; i < length - 1; i++) {
      sum[i] += sign * (flow[i] - in);
      in = flow[i];
    }
    sum[length - 1] -= sign * in;
  }

  private void copyIn(double[] grid, int start, int length, int width, double[][] lines) {
    if (stride == 1) {
      for (int lane = 0; lane < width; lane++) {
        System.arraycopy(grid, start + lane * laneStride, lines[lane], 0, length);
      }
    } else {
      for (int i = 0, p = start; i < length; i++, p += stride) {
        for (int lane = 0; lane < width; lane++) {
          lines[lane][i] = grid[p + lane];
        }
      }
    }
  }

  private void copyOut(double[][] lines, double[] grid, int start, int length, int width) {
    if (stride == 1) {
      for (int lane = 0; lane < width; lane++) {
        System.arraycopy(lines[lane], 0, grid, start + lane * laneStride, length);
      }
    } else {
      for (int i = 0, p = start; i < length; i++, p += stride) {
        for (int lane = 0; lane < width; lane++) {
          grid[p + lane] = lines[lane][i];
        }
      }
    }
  }
}
