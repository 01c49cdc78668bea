package dev.specular.internal.problems.dimacs;

import dev.specular.internal.certificate.Score;
import dev.specular.internal.engine.rows.Exchange;
import dev.specular.internal.engine.rows.Rows;
import dev.specular.internal.problems.tables.Scan;
import dev.specular.internal.problems.tables.Table;
import dev.specular.internal.util.Sum;
import java.util.Arrays;
import org.apache.spark.api.java.JavaRDD;

/**
 * Totals over a network, as {@link DimacsReader} gives it.
 *
 * @param direct what flows from the source to the sink through at most one node, which every cut
 *     pays
 * @param bound at least what a minimum cut pays beyond that
 * @param whole whether all capacities are integers
 */
public record Capacities(double direct, double bound, boolean whole) {
  // The places of the totals that tasks add up.
  private static final int DIRECT = 0;
  private static final int SUPPLY = 1;
  private static final int DEMAND = 2;
  private static final int FINITE_ARCS = 3;
  private static final int INFINITE_ARCS = 4;
  private static final int PINNED_IN = 5;
  private static final int PINNED_OUT = 6;
  private static final int FRACTIONS = 7;
  private static final int TOTALS = 8;

  /** A capacity has no negative part, and passes through fewer than 2^15 plain additions. */
  private static final double ROUNDING = 0x1p-38;

  public static Capacities of(Scan scan) {
    double[] totals = new double[TOTALS];
    JavaRDD<double[]> parts =
        Exchange.byTile(scan.rows(Table.UNARY).map(Capacities::withoutZeros), scan.partitions())
            .map(Capacities::ofTerminals)
            .union(scan.rows(Table.ARCS).map(Capacities::ofArcs));
    for (double[] part : parts.collect()) {
      Arrays.setAll(totals, k -> totals[k] + part[k]);
    }
    // Around the source, around the sink, or between all inner nodes: those cuts that are finite.
    double any = totals[SUPPLY] + totals[DEMAND] + totals[FINITE_ARCS];
    double atSource = totals[PINNED_IN] == 1 ? totals[SUPPLY] : any;
    double atSink = totals[PINNED_OUT] == 1 ? totals[DEMAND] : any;
    double inside = totals[INFINITE_ARCS] == 0 ? totals[FINITE_ARCS] : any;
    return new Capacities(
        totals[DIRECT], Math.min(Math.min(atSource, atSink), inside), totals[FRACTIONS] == 0);
  }

  /**
   * A score whose value is the cut's capacity. Unlike adding a constant, this has no cancellation.
   */
  public Score ofCut(Score score) {
    Score cut = score.asScalePlus(direct);
    double capacity = direct + score.scale();
    return whole && capacity <= 0x1p53 ? cut : cut.withValueError(ROUNDING * capacity);
  }

  /** The tolerance under which a gap is less than one unit, and so an integer cut is minimal. */
  public double exactTolerance() {
    return whole ? 0.5 / bound : Double.POSITIVE_INFINITY;
  }

  private static Rows withoutZeros(Rows costs) {
    return costs.split(2, row -> costs.number(row, 0) == 0 ? 1 : 0)[0];
  }

  private static double[] ofTerminals(Rows unsorted) {
    Rows costs = unsorted.sorted();
    double[] totals = new double[TOTALS];
    Sum direct = new Sum();
    for (int from = 0, to; from < costs.size(); from = to) {
      to = costs.runEnd(from, 1);
      double supply = 0;
      double demand = 0;
      for (int row = from; row < to; row++) {
        double cost = costs.number(row, 0);
        supply += Math.max(-cost, 0);
        demand += Math.max(cost, 0);
        totals[FRACTIONS] += cost == Math.rint(cost) ? 0 : 1;
      }
      direct.add(Math.min(supply, demand));
      if (Double.isFinite(supply + demand)) {
        totals[supply > demand ? SUPPLY : DEMAND] += Math.abs(supply - demand);
      } else {
        totals[supply > demand ? PINNED_IN : PINNED_OUT]++;
      }
    }
    totals[DIRECT] = direct.value();
    return totals;
  }

  private static double[] ofArcs(Rows arcs) {
    double[] totals = new double[TOTALS];
    for (int row = 0; row < arcs.size(); row++) {
      double capacity = arcs.number(row, 0);
      if (Double.isFinite(capacity)) {
        totals[FINITE_ARCS] += capacity;
        totals[FRACTIONS] += capacity == Math.rint(capacity) ? 0 : 1;
      } else {
        totals[INFINITE_ARCS]++;
      }
    }
    return totals;
  }
}
