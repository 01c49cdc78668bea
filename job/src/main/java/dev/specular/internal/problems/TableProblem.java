package dev.specular.internal.problems;

import com.google.gson.JsonObject;
import dev.specular.internal.blocks.layout.Fragment;
import dev.specular.internal.certificate.Score;
import dev.specular.internal.engine.cluster.Sessions;
import dev.specular.internal.engine.rounds.ElementNames;
import dev.specular.internal.engine.rounds.Layout;
import dev.specular.internal.engine.rounds.Solved;
import dev.specular.internal.problem.Model;
import dev.specular.internal.problem.Objective;
import dev.specular.internal.problems.assembly.Assembly;
import dev.specular.internal.problems.assembly.ResultTables;
import dev.specular.internal.problems.dimacs.Capacities;
import dev.specular.internal.problems.dimacs.DimacsFile;
import dev.specular.internal.problems.partition.Partitioner;
import dev.specular.internal.problems.partition.Piece;
import dev.specular.internal.problems.tables.Scan;
import dev.specular.internal.problems.tables.Source;
import dev.specular.internal.problems.tables.Table;
import dev.specular.internal.problems.tables.TableWriter;
import dev.specular.internal.storage.InputException;
import dev.specular.internal.storage.OutputFolder;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** A general problem: tables in files or DataFrames, or a DIMACS file read as tables. */
public final class TableProblem implements StoredProblem, ElementNames {
  /** Bytes for each row: what a solve's task needs at its peak, and what blocks and states hold. */
  private static final double WORKING_PER_EDGE = 130;

  private static final double WORKING_PER_MEMBER = 300;
  private static final double WORKING_PER_COST = 100;
  private static final double STORED_SHARE = 0.4;

  private final JavaSparkContext spark;
  private final Scan scan;
  private final JavaRDD<Piece> pieces;

  /** Null unless it is a DIMACS file. */
  private final @Nullable Capacities network;

  /** Reads and checks all rows. */
  public TableProblem(JavaSparkContext spark, List<Source> sources) {
    this.spark = spark;
    scan = Scan.of(spark, sources);
    try {
      if (scan.count(Table.COSTS) > 0) {
        throw new InputException(
            "costs has several labels, which only minimize solves, and not with --proximal");
      }
      pieces = Assembly.pieces(scan);
      network =
          sources.stream().anyMatch(DimacsFile.class::isInstance) ? Capacities.of(scan) : null;
    } catch (Throwable failure) {
      scan.close();
      throw failure;
    }
  }

  @Override
  public double workingBytes(Objective objective) {
    return WORKING_PER_EDGE * (double) (scan.count(Table.EDGES) + scan.count(Table.ARCS))
        + WORKING_PER_MEMBER
            * (double)
                (scan.count(Table.MEMBERS) + scan.count(Table.TREE) + scan.count(Table.TERMS))
        + WORKING_PER_COST * (double) scan.count(Table.UNARY);
  }

  @Override
  public double storedBytes() {
    return STORED_SHARE * workingBytes(Objective.DISCRETE);
  }

  @Override
  public JavaRDD<Fragment> fragments(int blocks) {
    return Partitioner.fragments(pieces, blocks, Partitioner.LINKS_IN_ONE_TASK, scan.cache());
  }

  @Override
  public JavaRDD<Fragment> fragmentsOfVersion1(int blocks) {
    return Partitioner.released(pieces, blocks, scan.cache());
  }

  @Override
  public String nameOf(Layout layout, int block, int element) {
    return scan.id(ElementNames.keyOf(layout, block, element));
  }

  /** What a user should know of how the files were understood. */
  public List<String> warnings() {
    return scan.warnings();
  }

  @Override
  public Model model() {
    Model whole = fragments(1).map(Fragment::model).first();
    return whole.withUnary(whole.unary());
  }

  @Override
  public Score reported(Score score) {
    return network == null ? score : network.ofCut(score);
  }

  @Override
  public double exactTolerance() {
    return network == null ? Double.POSITIVE_INFINITY : network.exactTolerance();
  }

  public ResultTables results(Layout layout, Solved solved) {
    return new ResultTables(scan, layout, solved);
  }

  @Override
  public void write(Layout layout, Solved solved, OutputFolder out, Outputs outputs) {
    ResultTables results = results(layout, solved);
    TableWriter writer =
        new TableWriter(spark, Sessions.storage(spark), out.scratch(), outputs.csv());
    for (Table table : tablesToWrite(outputs.certificate())) {
      writer.write(
          table == Table.SOLUTION ? out.path() : out.file(CERTIFICATE),
          table,
          results.schema(table, outputs.objective()),
          results.rows(table, outputs.objective()));
    }
  }

  @Override
  public JsonObject describe() {
    JsonObject json = new JsonObject();
    json.addProperty(
        "kind", (network == null ? Problems.Kind.TABLES : Problems.Kind.DIMACS).label());
    return json;
  }

  @Override
  public void close() {
    scan.close();
  }

  private List<Table> tablesToWrite(boolean certificate) {
    List<Table> tables = new ArrayList<>(List.of(Table.SOLUTION));
    if (certificate) {
      tables.add(Table.FLOWS);
    }
    if (certificate && scan.count(Table.MEMBERS) > 0) {
      tables.add(Table.GROUP_DUALS);
    }
    if (certificate && scan.count(Table.TREE) > 0) {
      tables.add(Table.TREE_DUALS);
    }
    return tables;
  }
}
