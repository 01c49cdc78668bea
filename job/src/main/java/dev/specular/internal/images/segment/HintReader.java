package dev.specular.internal.images.segment;

import dev.specular.internal.formats.raster.Raster;
import dev.specular.internal.images.boxes.BoundingBox;
import dev.specular.internal.images.hints.HintFiles;
import dev.specular.internal.images.hints.Probabilities;
import dev.specular.internal.images.hints.Scribbles;
import dev.specular.internal.images.hints.Truth;
import dev.specular.internal.images.hints.Windows;
import dev.specular.internal.images.operation.Backend;
import dev.specular.internal.storage.Storage;
import dev.specular.internal.vision.LabelSet;
import dev.specular.internal.vision.TileMapper;
import dev.specular.internal.vision.Window;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Opens an item's image and hints, and works out which labels they call for. */
record HintReader(
    Storage storage,
    SegmentSettings settings,
    SegmentItem item,
    Backend backend,
    Consumer<String> warnings) {
  private static final LabelSet OBJECT_MASK = new LabelSet(new int[] {0, 255});
  private static final LabelSet OBJECT_STROKES =
      new LabelSet(new int[] {Scribbles.BACKGROUND, Scribbles.OBJECT});

  StoredImage read() {
    Raster raster = backend.stage(settings.rasters().open(storage, item.source()));
    HintFiles files = new HintFiles(storage, item.source(), raster.info(), warnings);
    Scribbles scribbles =
        item.only(item.scribbles())
            .map(file -> backend.stage(files.openSparse(file)))
            .map(file -> Scribbles.of(file, raster, settings.colours(), backend, warnings))
            .orElse(null);
    Probabilities scores =
        item.only(item.probabilities())
            .map(file -> Probabilities.of(backend.stage(files.open(file)), backend, warnings))
            .orElse(null);
    double[] own = settings.rasters().info(raster).spacing();
    double[] spacing = {1, 1, 1};
    System.arraycopy(own, 0, spacing, spacing.length - own.length, own.length);
    StoredImage image =
        new StoredImage(
            raster,
            spacing,
            scribbles,
            boxes(Windows.of(raster.whole())),
            scores,
            OBJECT_MASK,
            OBJECT_STROKES,
            false);
    StoredImage labelled =
        scores != null && scores.classes() > 0
            ? ofClasses(image, scores.classes())
            : ofStrokes(image);
    if (labelled.labels() > 2 && !image.boxes().isEmpty()) {
      throw item.source()
          .error(
              "boxes mark one object, and its other hints have " + labelled.labels() + " labels");
    }
    return labelled;
  }

  /** Empty if there is none, or none that can be understood. */
  Optional<Truth> truth(StoredImage image) {
    HintFiles files = new HintFiles(storage, item.source(), image.raster().info(), warnings);
    return item.only(item.truth())
        .map(file -> backend.stage(files.open(file)))
        .flatMap(
            file ->
                Truth.of(
                    file,
                    image.inMask().numbers(),
                    image.numbered(),
                    settings.colours(),
                    backend,
                    warnings));
  }

  /** A stroke's label is the number of its class. */
  private StoredImage ofClasses(StoredImage image, int classes) {
    LabelSet numbers = LabelSet.ofClasses(classes);
    Scribbles scribbles = image.scribbles();
    if (scribbles == null || (scribbles.marksObject() && classes == 2)) {
      return image.labelled(numbers, OBJECT_STROKES);
    }
    if (scribbles.marksObject()
        || Arrays.stream(scribbles.labels()).anyMatch(label -> label < 0 || label >= classes)) {
      throw item.scribbles()[0].error(
          "beside the scores of "
              + classes
              + " classes, strokes must be labels from 1 to "
              + (classes - 1));
    }
    return image.labelled(numbers, numbers);
  }

  private StoredImage ofStrokes(StoredImage image) {
    Scribbles scribbles = image.scribbles();
    if (scribbles == null) {
      return image;
    }
    int[] labels = scribbles.labels();
    if (labels.length == 0 || scribbles.marksObject()) {
      boolean located = labels.length > 0 && labels[0] == Scribbles.OBJECT;
      if (!located && image.boxes().isEmpty() && !image.hasProbabilities()) {
        throw item.scribbles()[0].error(scribbles.absence());
      }
      return image;
    }
    if (labels.length > 2 && image.hasProbabilities()) {
      throw item.probabilities()[0].error(
          "is the soft mask of one object, and the scribbles have " + labels.length + " labels");
    }
    LabelSet own =
        LabelSet.ofStrokes(
            labels, set -> image.labelled(set, set).withStrokesAlone(), mapper(backend));
    return image.labelled(own, own);
  }

  private List<Window> boxes(Window whole) {
    List<BoundingBox> given = item.boxes().read(storage);
    if (!given.isEmpty() && whole.extent(0) > 1 && item.source().extension().startsWith(".nii")) {
      throw item.source()
          .error(
              "tools disagree on which axes of a NIfTI volume are a box's x and y; mark it with --scribbles");
    }
    List<Window> boxes =
        given.stream().map(box -> box.in(whole)).filter(box -> box.pixels() > 0).toList();
    String size = whole.extent(2) + "x" + whole.extent(1) + " pixels";
    if (boxes.isEmpty() && !given.isEmpty()) {
      throw item.source().error("its box lies outside its " + size);
    }
    if (boxes.size() < given.size()) {
      warnings.accept(
          Storage.display(item.source().path())
              + ": boxes outside its "
              + size
              + ": "
              + (given.size() - boxes.size()));
    }
    return boxes;
  }

  static TileMapper mapper(Backend backend) {
    return new TileMapper() {
      @Override
      public <R> List<R> map(List<Window> tiles, TileFunction<R> function) {
        return backend.map(tiles, function::apply);
      }
    };
  }
}
