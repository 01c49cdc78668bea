package dev.specular.internal.problem;

import dev.specular.internal.util.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** The cut of any graph. An arc is an edge whose backward weight is zero. */
public final class EdgeList implements Cuts {
  private static final long serialVersionUID = 1;

  private final int[] from;
  private final int[] to;
  private final double[] forward;
  private final double[] backward;

  /** No edge may join an element to itself. */
  public EdgeList(int[] from, int[] to, double[] forward, double[] backward) {
    this.from = from;
    this.to = to;
    this.forward = forward;
    this.backward = Arrays.equals(forward, backward) ? forward : backward;
  }

  public int[] from() {
    return from;
  }

  public int[] to() {
    return to;
  }

  public double[] forward() {
    return forward;
  }

  public double[] backward() {
    return backward;
  }

  @Override
  public int flowCount() {
    return from.length;
  }

  @Override
  public void forEach(Visitor visitor) {
    for (int e = 0; e < from.length; e++) {
      if (forward[e] > 0 || backward[e] > 0) {
        visitor.visit(e, from[e], to[e], forward[e], backward[e]);
      }
    }
  }

  @Override
  public double largestWeight() {
    return Math.max(Doubles.largest(forward), Doubles.largest(backward));
  }

  @Override
  public EdgeList capped(double cap) {
    return new EdgeList(from, to, Doubles.capped(forward, cap), Doubles.capped(backward, cap));
  }

  @Override
  public void addFlows(double[] flows, double[] sum) {
    for (int e = 0; e < from.length; e++) {
      // A maximum flow leaves most edges of a dense graph unused.
      if (flows[e] != 0) {
        sum[from[e]] += flows[e];
        sum[to[e]] -= flows[e];
      }
    }
  }

  @Override
  public void addGains(double[] x, double[] gains) {
    for (int e = 0; e < from.length; e++) {
      double gain = x[from[e]] > x[to[e]] ? forward[e] : x[from[e]] < x[to[e]] ? -backward[e] : 0;
      gains[from[e]] += gain;
      gains[to[e]] -= gain;
    }
  }

  @Override
  public void tally(boolean[] in, double[] flows, Tally tally) {
    for (int e = 0; e < from.length; e++) {
      if (in[from[e]] != in[to[e]]) {
        boolean fromIn = in[from[e]];
        tally.add(
            fromIn ? forward[e] : backward[e],
            Slack.ofEdge(fromIn, !fromIn, forward[e], backward[e], flows[e]));
      }
    }
  }

  @Override
  public void tally(double[] x, double[] counted, double[] flows, Tally tally) {
    for (int e = 0; e < from.length; e++) {
      double drop = x[from[e]] - x[to[e]];
      if (drop != 0) {
        double gain = drop > 0 ? forward[e] : -backward[e];
        tally.add(gain * (counted[from[e]] - counted[to[e]]), (gain - flows[e]) * drop);
      }
    }
  }

  /** Collects edges one at a time, in chunks, so that each is copied only once. */
  public static final class Builder {
    private static final int LARGEST_CHUNK = 1 << 16;

    private final List<EdgeList> chunks = new ArrayList<>();
    private int[] from = new int[8];
    private int[] to = new int[8];
    private double[] forward = new double[8];
    private double[] backward = new double[8];
    private int used;
    private int size;

    /** Adds an edge, unless it is a loop, which no set cuts. */
    public Builder add(int tail, int head, double forwardWeight, double backwardWeight) {
      if (tail != head) {
        if (used == from.length) {
          startChunk();
        }
        from[used] = tail;
        to[used] = head;
        forward[used] = forwardWeight;
        backward[used++] = backwardWeight;
        size = Math.incrementExact(size);
      }
      return this;
    }

    private void startChunk() {
      chunks.add(new EdgeList(from, to, forward, backward));
      int length = Math.min(2 * used, LARGEST_CHUNK);
      from = new int[length];
      to = new int[length];
      forward = new double[length];
      backward = new double[length];
      used = 0;
    }

    public int size() {
      return size;
    }

    public EdgeList build() {
      List<EdgeList> all = new ArrayList<>(chunks);
      all.add(new EdgeList(from, to, forward, backward));
      double[] weights = join(all, EdgeList::forward, new double[size]);
      boolean symmetric = all.stream().allMatch(chunk -> chunk.backward == chunk.forward);
      return new EdgeList(
          join(all, EdgeList::from, new int[size]),
          join(all, EdgeList::to, new int[size]),
          weights,
          symmetric ? weights : join(all, EdgeList::backward, new double[size]));
    }

    private <A> A join(List<EdgeList> all, Function<EdgeList, A> column, A joined) {
      int at = 0;
      for (EdgeList chunk : all) {
        int count = Math.min(chunk.flowCount(), size - at);
        System.arraycopy(column.apply(chunk), 0, joined, at, count);
        at += count;
      }
      return joined;
    }
  }
}
