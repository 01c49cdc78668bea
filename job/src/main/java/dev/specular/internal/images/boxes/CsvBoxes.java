package dev.specular.internal.images.boxes;

import dev.specular.internal.formats.csv.Column;
import dev.specular.internal.formats.csv.CsvRows;
import dev.specular.internal.storage.InputException;
import dev.specular.internal.storage.Storage;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.Path;

/** A CSV file of image, x, y, width and height, in pixels from the top left. */
final class CsvBoxes {
  private static final List<Column> COLUMNS =
      List.of(
          Column.text("image"),
          Column.number("x"),
          Column.number("y"),
          Column.number("width"),
          Column.number("height"));

  private CsvBoxes() {}

  static List<BoxRow> read(Storage storage, Path file) {
    List<BoxRow> boxes = new ArrayList<>();
    try (CsvRows rows = CsvRows.open(storage, file, COLUMNS)) {
      while (rows.nextOfAnyShape()) {
        String image = rows.isEmpty(0) ? "" : rows.text(0);
        String where = Storage.display(file) + ", row " + rows.row();
        try {
          rows.requireShape();
          boxes.add(
              BoxRow.of(
                  image, where, rows.number(1), rows.number(2), rows.number(3), rows.number(4)));
        } catch (InputException bad) {
          boxes.add(BoxRow.bad(image, where, String.valueOf(bad.getMessage())));
        }
      }
    }
    return boxes;
  }
}
