package dev.specular.internal.cli;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.specular.internal.io.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A finished run of segment or denoise: its exit status, all it printed, and its output folder. */
record BatchRun(int status, String printed, Path out) {
  static BatchRun of(Path out, Object... arguments) {
    StringWriter printed = new StringWriter();
    PrintWriter writer = new PrintWriter(printed, true);
    return new BatchRun(Main.run(writer, writer, words(out, arguments)), printed.toString(), out);
  }

  static String[] words(Path out, Object... arguments) {
    return Stream.concat(Arrays.stream(arguments), Stream.of("--out", out))
        .map(String::valueOf)
        .toArray(String[]::new);
  }

  static Path copy(Path from, Path to) throws IOException {
    Files.createDirectories(to.getParent());
    return Files.write(to, Files.readAllBytes(from));
  }

  Json summary() throws IOException {
    return Json.parse(printed, Files.readString(out.resolve("summary.json")));
  }

  /** A column of results.csv, by image. */
  Map<String, String> column(String name) throws IOException {
    Map<String, String> cells = new TreeMap<>();
    try (CsvReader<NamedCsvRecord> rows =
        CsvReader.builder().ofNamedCsvRecord(out.resolve("results.csv"))) {
      rows.forEach(row -> cells.put(row.getField("image"), row.getField(name)));
    }
    return cells;
  }

  double number(String image, String column) throws IOException {
    return Double.parseDouble(column(column).get(image));
  }
}
