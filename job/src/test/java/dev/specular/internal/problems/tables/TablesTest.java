package dev.specular.internal.problems.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.specular.internal.blocks.layout.Fragment;
import dev.specular.internal.cli.Checkout;
import dev.specular.internal.engine.rounds.Layout;
import dev.specular.internal.engine.rows.Rows;
import dev.specular.internal.engine.snapshots.Fingerprint;
import dev.specular.internal.problem.Objective;
import dev.specular.internal.problems.Problems;
import dev.specular.internal.problems.StoredProblem;
import dev.specular.internal.problems.assembly.Assembly;
import dev.specular.internal.problems.grids.GridFolder;
import dev.specular.internal.problems.partition.Partitioner;
import dev.specular.internal.storage.Json;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TablesTest extends LocalSpark {
  @ParameterizedTest
  @CsvSource({"1,1", "2,1", "3,2", "4,3", "5,5", "6,8", "7,20"})
  void mixedProblemsAgreeWithEnumeration(long seed, int blocks, @TempDir Path folder)
      throws IOException {
    RandomTables tables = RandomTables.mixed(seed);
    Json summary = solve(tables.write(folder.resolve("in")), folder.resolve("out"), blocks, false);
    double least = tables.enumerated(0);
    assertThat(summary.number("value")).isCloseTo(least, within(1e-9));
    assertThat(tables.value(chosen(folder.resolve("out"), row -> row[1].equals("true"))))
        .isCloseTo(least, within(1e-9));
    assertThat(summary.integer("elements")).isEqualTo(12);
  }

  @ParameterizedTest
  @CsvSource({"8,1", "9,1", "10,2"})
  void levelSetsOfXAreMinimisers(long seed, int blocks, @TempDir Path folder) throws IOException {
    RandomTables tables = RandomTables.mixed(seed);
    Json summary = solve(tables.write(folder.resolve("in")), folder.resolve("out"), blocks, true);
    // x is within √(2 gap) of the optimum, so a level set of 12 elements is within √(24 gap).
    double leeway = Math.sqrt(24 * summary.number("gap")) + 1e-9;
    for (double mu : new double[] {-1.1, 0.3, 2.2}) {
      Set<String> above = chosen(folder.resolve("out"), row -> Double.parseDouble(row[2]) > mu);
      assertThat(tables.value(above) + mu * above.size())
          .isCloseTo(tables.enumerated(mu), within(leeway));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 8})
  void cutsAgreeWithJgrapht(int blocks, @TempDir Path folder) throws IOException {
    RandomTables tables = RandomTables.ring(blocks, 3000);
    Json summary = solve(tables.write(folder.resolve("in")), folder.resolve("out"), blocks, false);
    assertThat(summary.number("value")).isCloseTo(tables.minimumCut(), within(1e-7));
  }

  @ParameterizedTest
  @CsvSource({
    "every-term,1,-7.292893",
    "every-term,8,-7.292893",
    "baskets,1,-18004.45",
    "baskets,8,-18004.45"
  })
  void findsThePublishedMinima(String name, int blocks, double minimum, @TempDir Path out) {
    assertThat(solve(Checkout.shared("tables/" + name), out, blocks, false).number("value"))
        .isCloseTo(minimum, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void emptyTablesAreAProblemWithNoElements(int blocks, @TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("edges.csv"), "from,to,weight\n");
    Files.writeString(folder.resolve("unary.csv"), "");
    assertThat(solve(folder, folder.resolve("out"), blocks, false).integer("elements")).isZero();
  }

  @Test
  void leavesAndLoopsAreElementsButBareInnerNodesAreNot(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("edges.csv"), "from,to,weight\nloop,loop,1\n");
    Files.writeString(folder.resolve("unary.csv"), "element,cost\nnamed,-3\n=x,-1\n");
    Files.writeString(
        folder.resolve("tree.csv"), "node,parent,weight\ntop,,1\nnamed,top,1\nleaf,named,1\n");
    assertThat(solve(folder, folder.resolve("out"), 1, false).number("value")).isEqualTo(-2);
    assertThat(solution(folder.resolve("out"))).containsOnlyKeys("loop", "named", "leaf", "=x");
    assertThat(Files.readString(folder.resolve("out/solution.csv"))).contains("\n'=x',true");
  }

  @Test
  void everySpellingOfCsvIsTheSameProblem(@TempDir Path folder) throws IOException {
    List<UnaryOperator<String>> spellings =
        List.of(
            text -> "\uFEFF" + text,
            text -> text.replace("\n", "\r\n"),
            text -> text.replace(',', ';').replace('.', ','),
            text -> text.replace(',', '\t'),
            text -> text.substring(0, 12).toUpperCase(Locale.ROOT) + text.substring(12),
            text -> text.replaceAll("(?m)^([^,\n]*),(.*)$", "$2,$1"),
            text -> text.replace("\n", ",note\n"),
            text -> "Our plan\n\n" + text.replace("\n", "\n\n,,\n"));
    long clean = fingerprints(Checkout.sample("tables"), 1).get(0);
    for (int k = 0; k <= spellings.size(); k++) {
      Path respelled = Files.createDirectory(folder.resolve("spelling" + k));
      for (String table : Checkout.sample("tables").toFile().list()) {
        String text = Files.readString(Checkout.sample("tables/" + table));
        byte[] bytes =
            k < spellings.size()
                ? spellings.get(k).apply(text).getBytes(StandardCharsets.UTF_8)
                : text.getBytes(StandardCharsets.UTF_16);
        Files.write(respelled.resolve(table), bytes);
      }
      assertThat(fingerprints(respelled, 1)).as("spelling " + k).containsExactly(clean);
    }
  }

  @Test
  void blocksDoNotDependOnFilesOrTheOrderOfRows(@TempDir Path folder) throws IOException {
    RandomTables tables = RandomTables.ring(1, 1000).withOneGroupOfAll();
    assertThat(fingerprints(tables.writeInParts(folder.resolve("parts")), 4))
        .isEqualTo(fingerprints(tables.write(folder.resolve("whole")), 4));
  }

  @Test
  void parquetIntegersMatchCsvNumeralsAndStayIntegers(@TempDir Path folder) throws IOException {
    SparkSession session = Parquet.session(spark);
    Path problem = folder.resolve("a [b] c");
    String edges = problem.resolve("edges.parquet").toString();
    session
        .sql(
            "select 7 as `FROM`, -9223372036854775808L as to, 0.5 as weight, date'2020-01-01' as day")
        .write()
        .parquet(edges);
    Files.writeString(problem.resolve("unary.csv"), "element,cost\n7,-2\n-9223372036854775808,1\n");
    Path out = folder.resolve("out");
    assertThat(
            minimize(
                    problem,
                    out,
                    1,
                    null,
                    new StoredProblem.Outputs(Objective.DISCRETE, true, false))
                .number("value"))
        .isEqualTo(-1.5);
    assertThat(session.read().parquet(out.resolve("solution.parquet").toString()).collectAsList())
        .containsExactlyInAnyOrder(
            RowFactory.create(7L, true), RowFactory.create(Long.MIN_VALUE, false));
    assertThat(verify(problem, out).value()).isEqualTo(-1.5);

    session
        .sql("select id as `from`, 1 as to, if(id = 2, null, 1) as weight from range(0, 4, 1, 1)")
        .write()
        .mode("overwrite")
        .parquet(edges);
    assertThat(refusal(() -> open(problem)))
        .contains("a [b] c/edges.parquet/part-")
        .endsWith(".parquet, row 3: weight is empty");
    Files.writeString(Path.of(edges, "_hidden.parquet"), "rows");
    assertThat(refusal(() -> open(problem))).contains("_hidden.parquet: Spark would skip");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          edges   | a,b,-1            | edges.csv, row 4: weight "-1" is negative
          arcs    | a,b,1e101         | arcs.csv, row 9: weight "1e101" is past the limit
          tree    | a,,inf            | tree.csv, row 9: weight "inf" is past the limit
          unary   | a,nan             | unary.csv, row 12: cost "nan" is not a number
          unary   | legacy-cart,-inf  | unary.csv, row 12: element "legacy-cart" has both
          groups  | g,clock,1,        | groups.csv, row 5: kind "clock" is not one of
          groups  | g,power,1,2       | groups.csv, row 5: parameter "2" must be above 0
          groups  | g,truncated,1,    | groups.csv, row 5: parameter is empty
          groups  | translation,split,1, | groups.csv, row 5: group "translation" has a row already
          members | nobody,a          | members.csv, row 12: group "nobody" is not in the table
          tree    | a,a,1             | tree.csv, row 9: node "a" is its own ancestor
          tree    | a,b,1             | tree.csv, row 9: parent "b" is not a node
          tree    | index,platform,1  | tree.csv, row 9: node "index" has a row already
          """)
  void badRowsAreNamed(String table, String row, String message, @TempDir Path folder)
      throws IOException {
    Path problem = copy(Checkout.sample("tables"), folder.resolve("in"));
    Path file = problem.resolve(table + ".csv");
    Files.writeString(file, Files.readString(file) + row + "\n");
    assertThat(refusal(() -> open(problem))).contains(message);
    assertThat(spark.getPersistentRDDs()).isEmpty();
  }

  @Test
  void aFolderMustHoldOneProblem(@TempDir Path folder) throws IOException {
    assertThat(refusal(() -> open(folder))).contains("holds neither");
    Files.writeString(folder.resolve("edges.parquet"), "from,to,weight\n");
    assertThat(refusal(() -> open(folder))).contains("edges.parquet: cannot be read as Parquet");
    GridFolder.Options options = new GridFolder.Options(2.0, null, null);
    assertThat(
            refusal(
                () ->
                    Problems.open(
                        spark,
                        storage,
                        storage.resolve(folder.toString()),
                        options,
                        warning -> {})))
        .contains("is not a grid");
    Files.createFile(folder.resolve("edges.csv"));
    assertThat(refusal(() -> open(folder))).contains("both edges.csv and edges.parquet");
    Files.delete(folder.resolve("edges.csv"));
    Files.createFile(folder.resolve("unary.npy"));
    assertThat(refusal(() -> open(folder))).contains("both a grid's unary.npy and tables");
  }

  @Test
  void idsThatCollideAreHashedAgain() {
    Source colliding =
        rule -> {
          Rows.Builder names =
              new Rows.Builder(1, 0)
                  .key(Keys.NONE + 1)
                  .name("a")
                  .key(Keys.NONE + 1 + rule.seed())
                  .name("b");
          return spark.parallelize(
              new ArrayList<>(
                  List.of(new RowBatch(Table.UNARY, Rows.EMPTY, names.build(), List.of()))),
              1);
        };
    try (Scan scan = Scan.of(spark, List.of(colliding))) {
      assertThat(List.of(scan.id(Keys.NONE + 1), scan.id(Keys.NONE + 2))).containsExactly("a", "b");
    }
  }

  /** The smaller limit makes the graph contract across partitions first. */
  @ParameterizedTest
  @ValueSource(longs = {Partitioner.LINKS_IN_ONE_TASK, 15_000})
  void blocksAreBalancedAndShareLittleDespiteHubsAndShuffledIds(long links, @TempDir Path folder)
      throws IOException {
    List<Fragment> fragments = fragments(RandomTables.ring(2, 12_000).write(folder), links);
    long copies = fragments.stream().mapToLong(Fragment::exposedCount).sum();
    assertThat(copies).isBetween(12_000L, 12_000L * 103 / 100);
    assertThat(fragments)
        .allSatisfy(each -> assertThat(each.model().cuts().flowCount()).isBetween(4000, 6500));
  }

  @Test
  void oneHugeGroupGetsABlockToItself(@TempDir Path folder) throws IOException {
    List<Fragment> fragments =
        fragments(
            RandomTables.ring(3, 4000).withOneGroupOfAll().write(folder),
            Partitioner.LINKS_IN_ONE_TASK);
    int[] slots =
        fragments.stream()
            .mapToInt(each -> 2 * each.model().cuts().flowCount() + each.model().terms().slots())
            .toArray();
    assertThat(Arrays.stream(slots).max().orElseThrow())
        .isLessThan(Arrays.stream(slots).sum() / 8 * 5 / 4);
  }

  private List<Fragment> fragments(Path problem, long links) {
    TableFolder tables = new TableFolder(storage, storage.resolve(problem.toString()));
    try (Scan scan = Scan.of(spark, tables.sources(spark, Table.OF_PROBLEM))) {
      return Partitioner.fragments(Assembly.pieces(scan), 8, links, scan.cache()).collect();
    }
  }

  private List<Long> fingerprints(Path problem, int blocks) {
    try (StoredProblem stored = open(problem);
        Layout layout = Layout.of(stored.fragments(blocks))) {
      return layout.blocks().map(block -> Fingerprint.of(block, 2)).collect();
    }
  }

  private static Set<String> chosen(Path result, Predicate<String[]> test) throws IOException {
    Map<String, String[]> rows = solution(result);
    return rows.keySet().stream().filter(id -> test.test(rows.get(id))).collect(Collectors.toSet());
  }
}
