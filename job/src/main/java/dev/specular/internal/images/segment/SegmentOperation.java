package dev.specular.internal.images.segment;

import dev.specular.internal.driver.Goal;
import dev.specular.internal.formats.catalogue.Rasters;
import dev.specular.internal.formats.npy.Dtype;
import dev.specular.internal.formats.raster.Raster;
import dev.specular.internal.formats.raster.RasterInfo;
import dev.specular.internal.formats.raster.RasterSource;
import dev.specular.internal.images.hints.HintFiles;
import dev.specular.internal.images.hints.Probabilities;
import dev.specular.internal.images.hints.Truth;
import dev.specular.internal.images.operation.Backend;
import dev.specular.internal.images.operation.GridSolution;
import dev.specular.internal.images.operation.Inspection;
import dev.specular.internal.images.operation.ItemOutput;
import dev.specular.internal.images.operation.LegendEntry;
import dev.specular.internal.images.operation.Metric;
import dev.specular.internal.images.operation.Operation;
import dev.specular.internal.images.operation.RasterOptions;
import dev.specular.internal.problem.Objective;
import dev.specular.internal.problems.labels.LabelSource;
import dev.specular.internal.storage.Storage;
import dev.specular.internal.vision.ColourModel;
import dev.specular.internal.vision.Energies;
import dev.specular.internal.vision.Energy;
import dev.specular.internal.vision.TileMapper;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Makes the mask that minimises an image's {@link Energy}.
 *
 * @param training the images that colours are learned from, for those that have no hints
 * @param learned those colours, once they are learned, and if any image was usable
 */
public record SegmentOperation(
    Storage storage,
    SegmentSettings settings,
    @Nullable TrainingImages training,
    @Nullable ColourModel learned)
    implements Operation<SegmentItem> {
  private static final double BYTES_PER_PIXEL = 210;
  private static final double BYTES_PER_SAMPLE = 14;
  private static final int SLOTS_PER_PIXEL = 8;

  public static SegmentOperation of(
      Storage storage, SegmentSettings settings, List<SegmentItem> items) {
    return new SegmentOperation(
        storage, settings, settings.sharedModel() ? TrainingImages.among(items) : null, null);
  }

  @Override
  public String name() {
    return "segment";
  }

  /** Release 0.1.0 misread some truths, soft masks and TIFFs, so those results are not reused. */
  @Override
  public String cacheKey(SegmentItem item) {
    boolean misread =
        item.truth().length + item.probabilities().length > 0
            || item.source().extension().startsWith(".tif");
    return String.join(
        "\n",
        item.stamp(),
        SegmentItem.stamps(item.truth()) + (misread ? " 2" : ""),
        settings.colours().cacheKey()
            + " "
            + settings.superpixels()
            + settings.rasters().cacheKey(),
        item.hasHints() || training == null ? "" : training.stamp());
  }

  @Override
  public Inspection inspect(SegmentItem item) {
    Raster raster = settings.rasters().open(storage, item.source());
    if (!item.hasHints() && training == null) {
      throw item.source()
          .error("no hints: nothing in --scribbles, --boxes or --probabilities has its name");
    }
    if (Arrays.stream(raster.shape()).anyMatch(extent -> extent > Integer.MAX_VALUE / 2)) {
      throw item.source().error("an axis is longer than the limit of 2^30 pixels");
    }
    String extension = settings.rasters().extension(item.source(), raster);
    RasterOptions.requireWritable(item.source(), raster.info().like(Dtype.UINT8, 1), extension);
    long pixels = raster.whole().size();
    return new Inspection(pixels, (double) pixels * bytesPerPixel(item, raster.info()), extension);
  }

  /** Class scores differ too little to rule a label out, so every pixel keeps them all. */
  private double bytesPerPixel(SegmentItem item, RasterInfo image) {
    HintFiles files = new HintFiles(storage, item.source(), image, repeated -> {});
    int labels =
        item.only(item.probabilities())
            .map(file -> Probabilities.declaredLabels(files.open(file).info()))
            .orElse(2);
    double solving =
        labels > 2 ? LabelSource.workingBytes(1, labels, SLOTS_PER_PIXEL) : BYTES_PER_PIXEL;
    return solving + BYTES_PER_SAMPLE * image.colours();
  }

  @Override
  public SegmentOperation preparedFor(Backend backend, List<SegmentItem> pending) {
    if (training == null || pending.stream().allMatch(SegmentItem::hasHints)) {
      return this;
    }
    return new SegmentOperation(
        storage, settings, training, training.learn(storage, settings, backend).orElse(null));
  }

  @Override
  public ItemOutput process(SegmentItem item, Backend backend) {
    List<String> warnings = new ArrayList<>();
    HintReader reader = new HintReader(storage, settings, item, backend, warnings::add);
    StoredImage image = reader.read();
    Optional<Truth> truth = reader.truth(image);
    EnergyGrid grid = new EnergyGrid(image, backend.share(energy(item, image, backend)));
    GridSolution solution =
        image.labels() == 2
            ? backend.solve(grid, Goal.of(Objective.DISCRETE))
            : backend.solveLabels(grid, Energy.LABELS_GOAL);
    RasterSource labels = grid.labelsOf(solution.values());
    Optional<Truth.Overlap> overlap =
        truth.map(known -> known.score(labels, image.labels(), backend));
    int[] values = image.inMask().numbers();
    Raster raster = image.raster();
    settings
        .rasters()
        .lostPlace(raster.info(), settings.rasters().extension(item.source(), raster))
        .ifPresent(warning -> warnings.add(raster.name() + ": " + warning));
    return new ItemOutput(
        settings.rasters().info(raster).like(typeFor(values), 1),
        (box, channel) ->
            Arrays.stream(labels.read(box, 0))
                .map(label -> Double.isNaN(label) ? 0 : values[(int) label])
                .toArray(),
        solution.status(),
        solution.status().score().value(),
        overlap
            .map(score -> Map.of(Metric.IOU, score.iou(), Metric.DICE, score.dice()))
            .orElse(Map.of()),
        legend(image, overlap),
        warnings);
  }

  @Override
  public BufferedImage thumbnail(SegmentItem item, Path output, Backend backend) {
    Raster image = backend.stage(settings.rasters().open(storage, item.source()));
    Raster mask =
        Raster.matching(Rasters.stored(storage, output), image.shape())
            .orElseThrow(() -> item.source().error("its shape has changed"));
    return new MaskOverlay(image, backend.stage(mask), settings.colours())
        .draw(settings.rasters().info(image).spacing(), backend);
  }

  private Energy energy(SegmentItem item, StoredImage image, Backend backend) {
    TileMapper mapper = HintReader.mapper(backend);
    if (item.hasHints()) {
      return Energies.fit(image, settings.superpixels(), mapper);
    }
    if (learned == null) {
      throw item.source().error("no hints, and no image with hints was usable for --shared-model");
    }
    if (image.channels() > 1 && image.channels() != learned.channels()) {
      throw item.source()
          .error(
              "has "
                  + image.channels()
                  + " channels, and the images with hints have "
                  + learned.channels());
    }
    return Energies.fit(image, learned, settings.superpixels(), mapper);
  }

  private List<LegendEntry> legend(StoredImage image, Optional<Truth.Overlap> overlap) {
    int[] values = image.inMask().numbers();
    return IntStream.range(0, MaskOverlay.isOneObject(Arrays.stream(values)) ? 0 : values.length)
        .mapToObj(
            label ->
                new LegendEntry(
                    values[label],
                    MaskOverlay.colourOf(values[label], settings.colours()),
                    overlap.map(score -> score.diceOfLabel()[label]).orElse(Double.NaN)))
        .sorted(Comparator.comparingLong(LegendEntry::label))
        .toList();
  }

  private static Dtype typeFor(int[] values) {
    int bits = Arrays.stream(values).reduce(0, (a, b) -> a | b);
    return bits >>> 8 == 0
        ? Dtype.UINT8
        : bits >>> 16 == 0 ? new Dtype('u', 2, false) : new Dtype('i', 4, false);
  }
}
