package dev.specular.internal.problems.dimacs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.specular.internal.cli.Checkout;
import dev.specular.internal.engine.rows.RowCodec;
import dev.specular.internal.engine.rows.Rows;
import dev.specular.internal.formats.csv.Text;
import dev.specular.internal.formats.text.Split;
import dev.specular.internal.problems.tables.Damage;
import dev.specular.internal.problems.tables.Keys;
import dev.specular.internal.problems.tables.LocalSpark;
import dev.specular.internal.problems.tables.RowBatch;
import dev.specular.internal.problems.tables.Scan;
import dev.specular.internal.problems.tables.Table;
import dev.specular.internal.storage.InputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DimacsTest extends LocalSpark {
  private static final String HEAD = "p max 4 1/n 1 s/n 4 t/";

  @ParameterizedTest
  @CsvSource({
    "max_flow.dat,13",
    "max_flow3.dat,387",
    "max_flow5.dat,0",
    "max_flow7.dat,124",
    "ak-4102.max,8207",
    "graph3x3.max,5668675"
  })
  void findsThePublishedFlows(String name, double flow, @TempDir Path out) {
    for (int blocks : new int[] {1, 8}) {
      assertThat(solve(Checkout.shared("dimacs/" + name), out, blocks, false).number("value"))
          .isEqualTo(flow);
    }
  }

  @Test
  void oddArcsAreOrdinaryAndGzipIsKnownByContent(@TempDir Path folder) throws IOException {
    String text =
        "\uFEFFc hello/p max 5 8/n 4 t/n 1 s//a 1 4 2/a 2 1 9/a 4 3 9/a 2 2 9/c between/a 1 2 3/a 1 2 4/a 2 3 5.5/a\t3 4 6";
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("net")))) {
      out.write(text.replace("/", "\r\n").getBytes(StandardCharsets.UTF_8));
    }
    assertThat(solve(folder.resolve("net"), folder.resolve("out"), 1, false).number("value"))
        .isEqualTo(7.5);
    assertThat(Files.readString(folder.resolve("out/solution.csv")))
        .startsWith("element,in_set\n1,true\n2,true\n3,false\n4,false\n5,");
    solve(folder.resolve("net"), folder.resolve("out"), 1, true);
  }

  @Test
  void theBoundAllowsForTheRoundingOfTerminalArcs(@TempDir Path folder) throws IOException {
    String text = "p max 5 6/n 1 s/n 5 t/a 1 2 .1/a 1 3 .1/a 1 4 .1/a 2 5 .1/a 3 5 .1/a 4 5 .1/";
    Path network = Files.writeString(folder.resolve("net"), text.replace('/', '\n'));
    double bound = solve(network, folder.resolve("out"), 1, false).number("lower_bound");
    // The double 0.3 is the nearest below three times the double 0.1.
    assertThat(bound).isBetween(0.3 - 1e-11, 0.3);
    assertThat(folder.resolve("out/trace.csv")).content().contains("," + bound + ",");
  }

  /** Cuts that differ by one unit in 2^52, among terminal arcs whose sum no double holds. */
  @ParameterizedTest
  @CsvSource({"1,1", "2,1", "3,1", "4,1", "5,2", "6,3"})
  void hugeIntegerCapacitiesAreExact(long seed, int blocks, @TempDir Path folder)
      throws IOException {
    Random random = new Random(seed);
    List<long[]> arcs = new ArrayList<>();
    for (int node = 2; node < 11; node++) {
      arcs.add(new long[] {node, node + 1, (1L << 52) + random.nextInt(9)});
      arcs.add(new long[] {2 + random.nextInt(10), 2 + random.nextInt(10), random.nextInt(3)});
    }
    arcs.addAll(
        List.of(
            new long[] {1, 2, 1L << 53},
            new long[] {1, 3, (1L << 53) - 1},
            new long[] {11, 12, (1L << 53) - 3}));
    long least =
        IntStream.range(0, 1 << 10)
            .map(inner -> inner << 2 | 2)
            .mapToLong(
                side ->
                    arcs.stream()
                        .filter(arc -> (side >> arc[0] & ~(side >> arc[1]) & 1) != 0)
                        .mapToLong(arc -> arc[2])
                        .sum())
            .min()
            .orElseThrow();
    String lines =
        arcs.stream()
            .map(arc -> "a " + arc[0] + " " + arc[1] + " " + arc[2] + "\n")
            .collect(Collectors.joining());
    Path file =
        Files.writeString(
            folder.resolve("net"), "p max 12 " + arcs.size() + "\nn 1 s\nn 12 t\n" + lines);
    assertThat((long) solve(file, folder.resolve("out"), blocks, false).number("value"))
        .isEqualTo(least);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "from,to,weight | net, line 1: expected \"p max NODES ARCS\"",
        "p max 99999999999 1 | net, line 1: more than 10000000 of its nodes",
        "p max 4 1/n 1 s/a 1 2 3 | net, line 3: no sink",
        "p max 4 1/n 1 s/n 1 t | net, line 3: node 1 is both",
        HEAD + " | net: ends after 0 of its 1 arcs",
        HEAD + "a 1 2 3/a 1 2 3 | net, line 5: one arc more",
        HEAD + "a 1 5 3 | net, line 4: node 5 is not between 1 and 4",
        HEAD + "a 1 2 -3 | net, line 4: capacity \"-3\" is negative",
        HEAD
            + "a 1 2 9007199254740993 | net, line 4: capacity 9007199254740993 is too large to hold exactly"
      })
  void badLinesAreNamed(String text, String message) {
    assertThatThrownBy(() -> rows(text.replace("/", "\r\n").getBytes(StandardCharsets.UTF_8)))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(message);
  }

  @Test
  void theLargestIntegersStandForInfinity(@TempDir Path folder) throws IOException {
    String arcs =
        "p max 5 5/n 1 s/n 5 t/a 1 2 9223372036854775807/a 2 3 9223372036854775808/a 2 5 2/a 3 4 7/";
    Path file = folder.resolve("net");
    Files.writeString(file, (arcs + "a 4 5 inf").replace('/', '\n'));
    assertThat(solve(file, folder.resolve("out"), 1, false).number("value")).isEqualTo(9);

    Files.writeString(file, (arcs + "a 3 5 inf").replace('/', '\n'));
    assertThat(refusal(() -> solve(file, folder.resolve("out"), 1, false))).containsPattern("2.*3");
    Files.writeString(file, (arcs + "a 2 5 inf").replace('/', '\n'));
    assertThat(refusal(() -> open(file))).contains("maximum flow is infinite", "at node 2");
  }

  @Test
  void splitsGiveTheSameRowsAndErrorsNameTheirLine(@TempDir Path folder) throws IOException {
    StringBuilder text = new StringBuilder("p max 50 400\r\nn 1 s\r\nn 50 t\r\n");
    Random random = new Random(1);
    for (int arc = 0; arc < 400; arc++) {
      text.append("a " + random.nextInt(1, 51) + " " + random.nextInt(1, 51) + " " + arc + "\r\n");
    }
    Path file = Files.writeString(folder.resolve("net"), text);
    assertThat(split(file, 1000).batches(new Keys.Rule(0, false)).getNumPartitions()).isEqualTo(5);
    assertThat(scanned(split(file, 1000))).isEqualTo(scanned(split(file, Split.BYTES)));

    Files.writeString(file, text.toString().replace(" 300\r", " x\r"));
    assertThat(refusal(() -> scanned(split(file, 1000)))).contains("net, line 304: capacity");
    Files.writeString(file, text + "a 1 2 3");
    assertThat(refusal(() -> scanned(split(file, 1000)))).contains("net, line 404: one arc more");
  }

  private DimacsFile split(Path file, long bytes) {
    return new DimacsFile(spark, storage, storage.resolve(file.toString()), bytes);
  }

  private List<String> scanned(DimacsFile file) {
    try (Scan scan = Scan.of(spark, List.of(file))) {
      return Stream.of(Table.UNARY, Table.ARCS)
          .map(table -> Rows.concat(scan.rows(table).collect()).sorted())
          .map(rows -> Arrays.toString(RowCodec.pack(rows)))
          .toList();
    }
  }

  @Test
  void anyBytesGiveRowsOrAClearError() throws IOException {
    byte[] plain = Files.readAllBytes(Checkout.sample("network.max"));
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      out.write(plain);
    }
    Random random = new Random(1);
    int read = 0;
    for (int trial = 0; trial < 4000; trial++) {
      try {
        assertThat(rows(Damage.to(trial % 4 == 0 ? zipped.toByteArray() : plain, random)))
            .isPositive();
        read++;
      } catch (InputException refused) {
        assertThat(refused).hasMessageStartingWith("net");
      }
    }
    assertThat(read).isBetween(100, 3900);
  }

  private static long rows(byte[] bytes) throws IOException {
    long rows = 0;
    Reader text;
    try {
      text = Text.decode("net", new ByteArrayInputStream(bytes));
    } catch (EOFException | ZipException damaged) {
      throw new InputException("net", "its gzip header is damaged");
    }
    for (Iterator<RowBatch> batches = DimacsReader.first("net", text, Split.WHOLE);
        batches.hasNext(); ) {
      rows += batches.next().rows().size();
    }
    return rows;
  }
}
