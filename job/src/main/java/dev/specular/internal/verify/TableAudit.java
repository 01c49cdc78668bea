package dev.specular.internal.verify;

import dev.specular.internal.cluster.Post;
import dev.specular.internal.rows.Directory;
import dev.specular.internal.rows.Exchange;
import dev.specular.internal.rows.Rows;
import dev.specular.internal.tables.Conflict;
import dev.specular.internal.tables.Group;
import dev.specular.internal.tables.Scan;
import dev.specular.internal.tables.Table;
import dev.specular.internal.tables.Tree;
import dev.specular.internal.util.Numbering;
import java.util.Arrays;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.api.java.function.Function2;
import scala.Tuple2;

/**
 * Checks a result of tables or of a DIMACS file. Each term meets its stored vector and fetches x
 * for its members; then each element meets its costs and the sum of the vectors on it.
 */
final class TableAudit {
  private final Scan scan;
  private final boolean proximal;
  private final JavaRDD<Rows> solution;
  private final JavaRDD<Rows> levels;

  /** The scan holds the problem's tables and the result's. */
  TableAudit(Scan scan, boolean proximal) {
    this.scan = scan;
    this.proximal = proximal;
    solution = scan.byKey(Table.SOLUTION).map(Rows::sorted);
    levels = solution.map(rows -> levels(rows, proximal));
  }

  Ledger run() {
    JavaRDD<Audited> audits = edges();
    if (scan.count(Table.GROUPS) + scan.count(Table.MEMBERS) + scan.count(Table.GROUP_DUALS) > 0) {
      audits = audits.union(groups());
    }
    if (scan.count(Table.TREE) + scan.count(Table.TREE_DUALS) > 0) {
      audits = audits.union(trees());
    }
    JavaRDD<Tuple2<Ledger, Rows>> terms =
        scan.shelf().keep("audits", audits.map(audit -> new Tuple2<>(audit.ledger, audit.sums())));
    boolean isProximal = proximal;
    JavaRDD<Ledger> elements =
        Post.zip(
            Post.pair(
                scan.byKey(Table.UNARY), Exchange.byKey(terms.map(Tuple2::_2), scan.partitions())),
            solution,
            (problem, entries) ->
                elements(problem._1().sorted(), problem._2().summed(), entries, isProximal));
    return scan.checked(() -> Ledger.sum(terms.map(Tuple2::_1).union(elements)));
  }

  private JavaRDD<Audited> edges() {
    JavaRDD<Rows> all =
        Stream.of(Table.EDGES, Table.ARCS, Table.FLOWS)
            .map(table -> scan.rows(table).map(rows -> oriented(table, rows)))
            .reduce(JavaRDD::union)
            .orElseThrow();
    return audit(
        scan.shelf().keep("pairs", Exchange.byPair(all, scan.partitions()).map(Rows::summed)),
        pairs -> LongStream.concat(Arrays.stream(pairs.keys(0)), Arrays.stream(pairs.keys(1))),
        Audited::edges);
  }

  private JavaRDD<Audited> groups() {
    return audit(
        Post.pair(Group.all(scan), scan.byKey(Table.GROUP_DUALS)),
        pair -> pair._1().stream().flatMapToLong(group -> Arrays.stream(group.members())),
        (audit, pair) -> audit.groups(pair._1(), pair._2()));
  }

  private JavaRDD<Audited> trees() {
    return audit(
        Post.pair(Tree.all(scan), Exchange.byKey(scan.rows(Table.TREE_DUALS), 1)),
        pair -> pair._1().stream().flatMapToLong(tree -> Arrays.stream(tree.elementKeys())),
        (audit, pair) -> audit.trees(pair._1(), pair._2()));
  }

  private <T> JavaRDD<Audited> audit(
      JavaRDD<T> terms, Function<T, LongStream> members, Function2<Audited, T, Audited> check) {
    JavaRDD<Rows> x = Exchange.lookUp(terms.map(each -> members.call(each).toArray()), levels);
    return Post.zip(terms, x, (each, known) -> check.call(new Audited(known), each));
  }

  /** From the lower key to the higher: the forward weight, the backward weight and the flow. */
  private static Rows oriented(Table table, Rows rows) {
    Rows.Builder pairs = new Rows.Builder(2, 3);
    for (int row = 0; row < rows.size(); row++) {
      long from = rows.key(row, 0);
      long to = rows.key(row, 1);
      double amount = rows.number(row, 0);
      pairs.key(Math.min(from, to)).key(Math.max(from, to));
      if (table == Table.FLOWS) {
        pairs.number(0).number(0).number(from < to ? amount : -amount);
      } else {
        pairs.number(table == Table.EDGES || from < to ? amount : 0);
        pairs.number(table == Table.EDGES || from > to ? amount : 0).number(0);
      }
    }
    return pairs.build();
  }

  private static Rows levels(Rows solution, boolean proximal) {
    Rows.Builder levels = new Rows.Builder(1, 1);
    for (int row = 0; row < solution.size(); row = solution.runEnd(row, 1)) {
      double x = solution.number(row, proximal ? 1 : 0);
      levels.key(solution.key(row, 0)).number(Double.isNaN(x) ? 0 : x);
    }
    return levels.build();
  }

  private static Ledger elements(Rows unary, Rows sums, Rows solution, boolean proximal) {
    Ledger ledger = new Ledger();
    Numbering listed = solution.index();
    LongStream.concat(Arrays.stream(unary.keys(0)), Arrays.stream(sums.keys(0)))
        .filter(element -> listed.find(element) < 0)
        .forEach(element -> ledger.object("the solution lacks the element %s", element));
    Directory costs = new Directory(unary.summed());
    Directory duals = new Directory(sums);
    for (int row = 0; row < solution.size(); row++) {
      long element = solution.key(row, 0);
      double x = solution.number(row, proximal ? 1 : 0);
      double cost = costs.has(element) ? costs.number(element) : 0;
      if (Double.isNaN(cost)) {
        throw Conflict.pinnedBothWays(element);
      }
      if (listed.find(element) != row) {
        ledger.object("the solution lists the element %s twice", element);
      } else if (!costs.has(element) && !duals.has(element)) {
        ledger.object("the problem has no element %s", element);
      }
      Rules.fault(proximal, solution.number(row, 0), x, cost)
          .ifPresent(fault -> ledger.object("element %s " + fault, element));
      ledger.addElement(proximal, x, cost, duals.has(element) ? duals.number(element) : 0);
    }
    addTerminalCut(ledger, unary, new Directory(levels(solution, false)));
    return ledger;
  }

  /** In a network, each row of {@code unary} is an arc from the source or to the sink. */
  private static void addTerminalCut(Ledger ledger, Rows unary, Directory in) {
    for (int row = 0; row < unary.size(); row++) {
      boolean inside = in.has(unary.key(row, 0)) && in.number(unary.key(row, 0)) > 0;
      ledger.add(
          Ledger.Account.TERMINAL_CUT,
          Math.max(inside ? unary.number(row, 0) : -unary.number(row, 0), 0));
    }
  }
}
