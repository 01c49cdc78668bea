package dev.specular.internal.images.segment;

import dev.specular.internal.formats.catalogue.Rasters;
import dev.specular.internal.formats.raster.RasterInfo;
import dev.specular.internal.formats.raster.RasterSource;
import dev.specular.internal.images.hints.StrokeColours;
import dev.specular.internal.images.operation.Inspection;
import dev.specular.internal.images.operation.ItemOutput;
import dev.specular.internal.images.operation.LocalBackend;
import dev.specular.internal.images.operation.Metric;
import dev.specular.internal.images.operation.RasterOptions;
import dev.specular.internal.storage.Storage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Segments a folder's items in this thread and in memory, so that a test needs no Spark. */
final class LocalRun {
  static final Storage STORAGE = Storage.withDefaults();
  static final StrokeColours DEFAULT_COLOURS = StrokeColours.of(0x00FF00, 0xFF0000);

  private final List<String> warnings = new ArrayList<>();
  private final List<SegmentItem> items;
  private final SegmentOperation operation;

  /** The hints are those of the folders scribbles, prob and truth that are there. */
  LocalRun(Path folder, StrokeColours colours, boolean stack, @Nullable Path boxes) {
    Function<String, @Nullable String> present =
        name -> Files.exists(folder.resolve(name)) ? folder.resolve(name).toString() : null;
    SegmentPaths paths =
        new SegmentPaths(
            Objects.requireNonNullElse(present.apply("images"), folder.resolve("img").toString()),
            stack,
            present.apply("scribbles"),
            boxes == null ? null : boxes.toString(),
            present.apply("prob"),
            present.apply("truth"));
    items = paths.items(STORAGE, STORAGE.resolve(folder + "/out"), warnings::add);
    operation =
        SegmentOperation.of(
            STORAGE,
            new SegmentSettings(new RasterOptions(null, null, null), colours, 500, false),
            items);
  }

  LocalRun(Path folder) {
    this(folder, DEFAULT_COLOURS, false, null);
  }

  Inspection inspection(String stem) {
    return operation.inspect(item(stem));
  }

  private SegmentItem item(String stem) {
    return items.stream().filter(one -> one.source().stem().equals(stem)).findFirst().orElseThrow();
  }

  ItemOutput output(String stem) {
    SegmentItem item = item(stem);
    operation.inspect(item);
    ItemOutput output = operation.process(item, new LocalBackend());
    warnings.addAll(output.warnings());
    return output;
  }

  int[] mask(String stem) {
    ItemOutput output = output(stem);
    return Arrays.stream(output.values().read(output.info().whole(), 0))
        .mapToInt(value -> (int) value)
        .toArray();
  }

  long count(String stem, int label) {
    return Arrays.stream(mask(stem)).filter(value -> value == label).count();
  }

  double metric(String stem, Metric metric) {
    return output(stem).metrics().getOrDefault(metric, Double.NaN);
  }

  /** Those of the listing, and of the items done so far. */
  List<String> warnings() {
    return warnings;
  }

  static void write(Path file, RasterInfo info, double[]... planes) {
    Rasters.write(
        STORAGE, STORAGE.resolve(file.toString()), info, RasterSource.of(info.whole(), planes));
  }
}
