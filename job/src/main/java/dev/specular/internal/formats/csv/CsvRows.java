package dev.specular.internal.formats.csv;

import dev.specular.internal.formats.text.Split;
import dev.specular.internal.storage.InputException;
import dev.specular.internal.storage.Storage;
import dev.specular.internal.storage.StorageException;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.ZipException;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over the rows of a CSV file of any length. Every row below the header is either blank,
 * or handed out, or the cause of an {@link InputException}. Columns are addressed by their position
 * in the list of wanted ones, wherever the file has them.
 *
 * <pre>{@code
 * try (CsvRows rows = CsvRows.open(storage, file, List.of(text("element"), number("cost")))) {
 *   while (rows.next()) {
 *     add(rows.text(0), rows.number(1));
 *   }
 * }
 * }</pre>
 */
public final class CsvRows implements AutoCloseable {
  private static final int HEAD_CHARS = 1 << 16;
  private static final int LONGEST_QUOTE = 40;

  private static final Pattern WEIGHT_ATTRIBUTE =
      Pattern.compile("['\"]weight['\"]: *(?:np\\.\\w+\\()?([^,)}]+)");

  private final String where;
  private final Closeable source;
  private final List<Column> columns;
  private final Dialect dialect;
  private final Records records;
  private String[] cells = {};
  private long row;

  /** The next record, if {@link #isLast} has read it. */
  private String @Nullable [] ahead;

  private boolean lookedAhead;

  /** Takes over a stream, which must have a header; {@code where} names it in errors. */
  public CsvRows(String where, InputStream in, List<Column> columns) throws IOException {
    this(where, in, columns, true, Split.WHOLE);
  }

  /**
   * Takes over a stream. Without a header, the columns are in their order. For a split the stream
   * must be a {@link FSDataInputStream}, and only the first one knows the numbers of its rows.
   */
  public CsvRows(
      String where, InputStream in, List<Column> columns, boolean needsHeader, Split split)
      throws IOException {
    this.where = where;
    this.source = in;
    this.columns = columns;
    try {
      BufferedReader text = new BufferedReader(Text.decode(where, in));
      String head = peek(text);
      dialect = new Head(where, Text.withoutMark(head), columns).dialect(needsHeader);
      text = split.isWhole() ? text : new BufferedReader(split.read((FSDataInputStream) in));
      if (split.isFirst() && !head.equals(Text.withoutMark(head))) {
        text.read();
      }
      for (int above = 0; split.isFirst() && above < dialect.headerRow(); above++) {
        text.readLine();
      }
      records = new Records(where, text, dialect.separator(), dialect.headerRow());
    } catch (IOException | RuntimeException failure) {
      in.close();
      throw failure;
    }
  }

  public static CsvRows open(Storage storage, Path file, List<Column> columns) {
    return open(storage, file, columns, true, Split.WHOLE);
  }

  public static CsvRows open(
      Storage storage, Path file, List<Column> columns, boolean needsHeader, Split split) {
    String where = Storage.display(file);
    try {
      return new CsvRows(where, storage.open(file), columns, needsHeader, split);
    } catch (FileNotFoundException absent) {
      throw new InputException(where, "no such file, or not a readable one");
    } catch (EOFException | ZipException damaged) {
      throw new InputException(where, "its compressed data is truncated or damaged");
    } catch (IOException failure) {
      throw new StorageException("read", file, failure);
    }
  }

  /** Moves to the next row, and tells whether there is one. */
  public boolean next() {
    boolean found = nextOfAnyShape();
    if (found) {
      requireShape();
    }
    return found;
  }

  /** The same, for a caller that goes on after a row that fails {@link #requireShape}. */
  public boolean nextOfAnyShape() {
    String[] record = lookedAhead ? ahead : nextRecord();
    lookedAhead = false;
    if (record == null) {
      return false;
    }
    cells = record;
    row = records.row();
    return true;
  }

  /** Refuses a row that has too many cells, or repeats the header. */
  public void requireShape() {
    int width = dialect.header().size();
    for (int i = width; i < cells.length; i++) {
      if (!cells[i].isEmpty()) {
        throw error(
            "has more cells than the "
                + (dialect.headerRow() == 0 ? "first row's " : "header's ")
                + width
                + "; put quotes around a value that has the separator in it");
      }
    }
    if (dialect.isHeader(cells)) {
      throw error("repeats the header; remove it");
    }
  }

  /** Whether no row follows this one. */
  public boolean isLast() {
    ahead = lookedAhead ? ahead : nextRecord();
    lookedAhead = true;
    return ahead == null;
  }

  /** The row's line in the file, from 1, as an editor shows it. */
  public long row() {
    return row;
  }

  /** Whether the file has a column at all. */
  public boolean has(int column) {
    return dialect.places()[column] >= 0;
  }

  /** The names in the header that are not those of a wanted column. */
  public List<String> otherColumns() {
    return IntStream.range(0, dialect.header().size())
        .filter(place -> Arrays.stream(dialect.places()).noneMatch(wanted -> wanted == place))
        .mapToObj(dialect.header()::get)
        .filter(name -> !name.isEmpty())
        .toList();
  }

  /** Whether the file has no header outside a comment, as programs for numbers write it. */
  public boolean isBare() {
    return dialect.comments() != Dialect.Comments.NONE;
  }

  /** What a user should know of how the file was understood; each goes on from its name. */
  public List<String> warnings() {
    return dialect.warnings();
  }

  /** The row's first cell that is not empty, in whatever column. */
  public String firstCell() {
    int place = 0;
    while (cells[place].isEmpty()) {
      place++;
    }
    return cells[place];
  }

  public boolean isEmpty(int column) {
    return cell(column).isEmpty();
  }

  /** A cell that must not be empty, without the blanks around it. */
  public String text(int column) {
    String cell = cell(column);
    if (cell.isEmpty()) {
      throw error(columns.get(column).name() + " is empty");
    }
    if (cell.indexOf(Text.UNDECODABLE) >= 0) {
      throw error(column, "is in an unknown encoding; save the file as UTF-8");
    }
    return cell;
  }

  /** A number that may be infinite, and is never NaN. */
  public double number(int column) {
    try {
      String cell = text(column);
      boolean attributes = dialect.separator() == ' ' && cell.startsWith("{");
      return dialect.numbers().parse(attributes ? weightAttribute(cell) : cell);
    } catch (NumberFormatException unreadable) {
      throw error(column, String.valueOf(unreadable.getMessage()));
    }
  }

  /** An error about this row. */
  public InputException error(String cause) {
    return new InputException(where + ", row " + row(), cause);
  }

  /** An error that quotes a cell, and goes on with a predicate such as "is negative". */
  public InputException error(int column, String predicate) {
    String cell = cell(column);
    String shown = cell.length() > LONGEST_QUOTE ? cell.substring(0, LONGEST_QUOTE) + "…" : cell;
    return error(columns.get(column).name() + " \"" + shown + "\" " + predicate);
  }

  @Override
  public void close() {
    try {
      source.close();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private String @Nullable [] nextRecord() {
    String[] record = records.next();
    while (record != null && dialect.comments().include(record[0])) {
      record = records.next();
    }
    return record;
  }

  /** NetworkX ends a row with the edge's attributes, as in {@code {'weight': 2}}. */
  private static String weightAttribute(String attributes) {
    Matcher weight = WEIGHT_ATTRIBUTE.matcher(attributes);
    if (weight.find()) {
      return weight.group(1).strip();
    }
    if (!attributes.equals("{}")) {
      throw new NumberFormatException("has attributes, and none is named weight");
    }
    return "1";
  }

  private String cell(int column) {
    int place = dialect.places()[column];
    return place >= 0 && place < cells.length ? cells[place] : "";
  }

  /** The first whole lines, which stay to be read. */
  private static String peek(BufferedReader text) throws IOException {
    text.mark(HEAD_CHARS + 1);
    char[] head = new char[HEAD_CHARS];
    int size = 0;
    for (int count = 0; count >= 0 && size < head.length; ) {
      count = text.read(head, size, head.length - size);
      size += Math.max(count, 0);
    }
    text.reset();
    String lines = new String(head, 0, size);
    int end = Math.max(lines.lastIndexOf('\n'), lines.lastIndexOf('\r'));
    return size < head.length || end < 0 ? lines : lines.substring(0, end);
  }
}
