package dev.specular.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.specular.internal.methods.Algorithm;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareTest {
  /** The top row and the cell below its left end: −3 − 2 − 0.5 − 1, and three edges of 0.75. */
  private static final double MINIMUM = -4.25;

  @TempDir private Path folder;
  private Path grid;
  private final StringWriter printed = new StringWriter();

  @BeforeEach
  void writeGrid() throws IOException {
    grid = Files.createDirectory(folder.resolve("<b>$1 {{table}}"));
    write("unary", 2, 3, -3, -2, -0.5, -1, 2, 3);
    write("weights0", 1, 3, 0.75, 0.75, 0.75);
    write("weights1", 2, 2, 0.75, 0.75, 0.75, 0.75);
  }

  private void write(String name, int rows, int columns, double... values) throws IOException {
    GridFiles.save(grid.resolve(name + ".npy"), values, rows, columns);
  }

  private int compare(String... options) {
    Stream<String> command = Stream.of("compare", grid.toString(), "--out", out("").toString());
    PrintWriter writer = new PrintWriter(printed, true);
    return Main.run(
        writer, writer, Stream.concat(command, Stream.of(options)).toArray(String[]::new));
  }

  @Test
  void aRelaxationChangesThePathAndNotTheMinimum() throws IOException {
    assertThat(compare("--methods", "bcd", "--relaxation", "1.5")).isEqualTo(2);
    assertThat(compare("--relaxation", "2")).isEqualTo(2);
    assertThat(printed.toString()).contains("is for the methods dr and", "above 0 and below 2");

    assertThat(compare("--methods", "dr", "--proximal")).isZero();
    JsonObject plain = entries().get(0);
    assertThat(compare("--methods", "dr", "--proximal", "--relaxation", "0.3", "--overwrite"))
        .isZero();
    JsonObject relaxed = entries().get(0);
    assertThat(relaxed.get("iterations").getAsInt())
        .isGreaterThan(plain.get("iterations").getAsInt());
    assertThat(relaxed.get("value").getAsDouble())
        .isCloseTo(plain.get("value").getAsDouble(), within(1e-4));
  }

  private Path out(String name) {
    return folder.resolve("out").resolve(name);
  }

  private List<JsonObject> entries() throws IOException {
    JsonElement json = JsonParser.parseString(Files.readString(out("compare.json")));
    return json.getAsJsonArray().asList().stream().map(JsonElement::getAsJsonObject).toList();
  }

  private List<String> column(String field) throws IOException {
    return entries().stream().map(entry -> entry.get(field).getAsString()).toList();
  }

  @Test
  void everyMethodRunsAndTheReportStandsAlone() throws IOException {
    assertThat(compare("--repeat", "2")).as(printed::toString).isEqualTo(Exit.SOLVED);
    assertThat(column("method")).isEqualTo(Algorithm.labels());
    for (JsonObject entry : entries()) {
      assertThat(entry.keySet())
          .containsExactly("method", "status", "value", "gap", "iterations", "seconds");
      assertThat(entry.get("value").getAsDouble()).isCloseTo(MINIMUM, within(1e-12));
    }
    int iterations = column("iterations").stream().mapToInt(Integer::parseInt).sum();
    assertThat(Files.readAllLines(out("trace.csv"))).hasSize(1 + iterations);
    assertThat(Files.readString(out("report.html")))
        .contains("&lt;b&gt;$1 {{table}}</h1>", "var uPlot=", "<td>min-norm</td>")
        .doesNotContain("<b>", " src=", " href=");

    assertThat(compare()).isEqualTo(Exit.BAD_INPUT);
    assertThat(printed.toString()).contains("add --overwrite");
  }

  @Test
  void methodsThatDoNotApplyAreLeftOutUnlessNamed() throws IOException {
    assertThat(compare("--proximal", "--methods", "bcd,dual-smooth")).isEqualTo(Exit.BAD_INPUT);
    assertThat(printed.toString()).contains("dual-smooth solves the discrete problem only");
    assertThat(out("")).doesNotExist();

    write("regions", 2, 3, 1, 1, 2, 1, 1, 2);
    assertThat(compare("--proximal")).as(printed::toString).isEqualTo(Exit.SOLVED);
    assertThat(column("method")).contains("dr-product").doesNotContain("dr", "dual-smooth");
    assertThat(printed.toString()).contains("left out: dr needs at most two families");
  }

  @Test
  void aLimitIsAStatusAndNoFailure() throws IOException {
    String slow = "--methods=primal-subgradient,primal-subgradient";
    assertThat(compare(slow, "--max-iterations=1", "--cut-weight=4")).isEqualTo(Exit.SOLVED);
    assertThat(column("status")).containsExactly("round_limit");
    assertThat(compare(slow, "--time-limit=0", "--cut-weight=4", "--overwrite")).isZero();
    assertThat(column("status")).containsExactly("time_limit");
  }

  @Test
  void helpNamesEveryMethod() {
    assertThat(compare("--help")).isZero();
    assertThat(printed.toString().split("[\\s,.]+")).containsAll(Algorithm.labels());
  }
}
