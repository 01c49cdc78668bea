package dev.specular.internal.images.segment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.specular.internal.formats.npy.Dtype;
import dev.specular.internal.formats.raster.Axis;
import dev.specular.internal.formats.raster.RasterInfo;
import dev.specular.internal.images.hints.StrokeColours;
import dev.specular.internal.images.operation.ItemOutput;
import dev.specular.internal.images.operation.LegendEntry;
import dev.specular.internal.images.operation.Metric;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Three stripes, with their hints and truth in every form that several labels take. */
class LabelHintsTest {
  private static final int WIDTH = 36;
  private static final int SIZE = 24 * WIDTH;
  private static final long[] SHAPE = {24, WIDTH};
  private static final RasterInfo GREY = RasterInfo.of(Dtype.UINT8, SHAPE, 1);
  private static final int[] COLOURS = {0x00FF00, 0xFF0000, 0x0000FF};

  @TempDir private Path folder;

  @BeforeEach
  void paint() {
    Random random = new Random(1);
    LocalRun.write(
        folder.resolve("images/a.png"),
        GREY,
        plane(p -> 40 + 80 * stripe(p) + 4 * random.nextGaussian()));
  }

  @Test
  void anyWholeNumbersAreLabels() {
    int[] labels = {-5, 70_000, 3};
    RasterInfo floats = RasterInfo.bare(Dtype.FLOAT64, 1, 24, WIDTH);
    LocalRun.write(folder.resolve("scribbles/a.npy"), floats, strokes(labels));
    assertThat(new LocalRun(folder).mask("a")).isEqualTo(stripes(labels));
    LocalRun.write(folder.resolve("scribbles/a.npy"), floats, plane(p -> 0.5));
    assertThatThrownBy(() -> new LocalRun(folder).mask("a"))
        .hasMessageContaining("not whole numbers");
  }

  @Test
  void aPalettesIndicesAreLabelsEvenInTheDefaultColours() {
    int[] palette = {0xFF000000, 0xFFFF0000, 0xFF00FF00, 0xFF0000FF};
    LocalRun.write(folder.resolve("scribbles/a.png"), GREY.withPalette(palette), strokes(3, 1, 2));
    assertThat(new LocalRun(folder).mask("a")).isEqualTo(stripes(3, 1, 2));
    LocalRun.write(folder.resolve("scribbles/a.png"), GREY.withPalette(palette), strokes(1, 2, 1));
    assertThat(new LocalRun(folder).mask("a")).isEqualTo(stripes(0, 255, 0));
  }

  @Test
  void coloursAreLabelsInTheirOrderAndAThirdIsNeverDroppedInSilence() {
    writeColours("scribbles/a.png", strokes(COLOURS));
    writeColours("truth/a.png", plane(p -> COLOURS[stripe(p)]));
    LocalRun named =
        new LocalRun(
            folder,
            new StrokeColours(new int[] {0xFF, 0xFFFF00, 0xFF00, 0xFF0000}, true),
            false,
            null);
    assertThat(named.mask("a")).isEqualTo(stripes(3, 4, 1));
    assertThat(named.metric("a", Metric.DICE)).isOne();
    LocalRun unnamed = new LocalRun(folder);
    unnamed.output("a");
    assertThat(unnamed.warnings().get(0)).contains("0000FF", "--colors");
  }

  @Test
  void classScoresMayBeLogitsOnAnyAxisAndStrokesOverruleThem() {
    double[] first =
        IntStream.range(0, 3 * SIZE)
            .mapToDouble(i -> stripe(i % SIZE) == i / SIZE ? 2 : -1)
            .toArray();
    LocalRun.write(
        folder.resolve("prob/a.npy"), RasterInfo.bare(Dtype.FLOAT64, 3, 24, WIDTH), first);
    assertThat(new LocalRun(folder).mask("a")).isEqualTo(stripes(0, 1, 2));
    double[] last =
        IntStream.range(0, 3 * SIZE).mapToDouble(i -> stripe(i / 3) == i % 3 ? 0.8 : 0.1).toArray();
    LocalRun.write(
        folder.resolve("prob/a.npy"), RasterInfo.bare(Dtype.FLOAT64, 24, WIDTH, 3), last);
    LocalRun.write(folder.resolve("scribbles/a.png"), GREY, plane(p -> p == 0 ? 2 : 0));
    int[] expected = stripes(0, 1, 2);
    expected[0] = 2;
    assertThat(new LocalRun(folder).mask("a")).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4})
  void bandsOfBytesThatAddUpToOneAreScoresWhateverTheFileCallsThem(int classes) {
    double[][] scores = new double[classes][];
    Arrays.setAll(scores, c -> plane(p -> stripe(p) == c ? 255 - 10 * (classes - 1) : 10));
    RasterInfo picture = RasterInfo.of(Dtype.UINT8, SHAPE, classes).withAlpha(classes == 4);
    LocalRun.write(folder.resolve("prob/a.tif"), picture, scores);
    assertThat(new LocalRun(folder).mask("a")).isEqualTo(stripes(0, 1, 2));
  }

  @Test
  void memoryIsPlannedForEveryClass() {
    LocalRun.write(
        folder.resolve("prob/a.npy"),
        RasterInfo.bare(Dtype.FLOAT32, 21, 24, WIDTH),
        new double[21 * SIZE]);
    assertThat(new LocalRun(folder).inspection("a").workingBytes())
        .isGreaterThan(21.0 * 100 * SIZE);
  }

  @Test
  void aTruthsZeroIsBackgroundEvenIfItIsDeclaredNoData() {
    LocalRun.write(folder.resolve("prob/a.png"), GREY, plane(p -> stripe(p) == 1 ? 255 : 0));

    RasterInfo rasterised = GREY.withSamples(GREY.samples().withNoData(0));
    LocalRun.write(
        folder.resolve("truth/a.tif"), rasterised, plane(p -> p % WIDTH / 6 == 2 ? 1 : Double.NaN));
    assertThat(new LocalRun(folder).metric("a", Metric.IOU)).isEqualTo(0.5);
  }

  @ParameterizedTest
  @CsvSource({"100, 0", "0, 0", "135, 1"})
  void aHintThatLiesElsewhereGetsAWarning(double origin, int warnings) {
    LocalRun.write(folder.resolve("images/b.nii"), startingAt(100), plane(p -> 80 * stripe(p)));
    LocalRun.write(folder.resolve("scribbles/b.nii"), startingAt(origin), strokes(1, 2, 3));
    LocalRun run = new LocalRun(folder);
    assertThat(run.mask("b")).isEqualTo(stripes(1, 2, 3));
    assertThat(run.warnings()).filteredOn(text -> text.contains("flipped")).hasSize(warnings);
  }

  private static RasterInfo startingAt(double origin) {
    return GREY.withAxes(List.of(Axis.space(24).at(1, 0), Axis.space(WIDTH).at(1, origin)));
  }

  /** The truth calls the first stripe 0, and gives half of the second to the third. */
  @Test
  void scoresAreMeansOverTheLabels() {
    LocalRun.write(folder.resolve("scribbles/a.png"), GREY, strokes(9, 1, 2));
    LocalRun.write(folder.resolve("truth/a.png"), GREY, plane(p -> p % WIDTH < 18 ? stripe(p) : 2));
    ItemOutput output = new LocalRun(folder).output("a");
    assertThat(output.metrics().get(Metric.IOU))
        .isCloseTo((1 + 1 / 2.0 + 2 / 3.0) / 3, within(1e-12));
    assertThat(output.metrics().get(Metric.DICE)).isCloseTo((1 + 2 / 3.0 + 0.8) / 3, within(1e-12));
    assertThat(output.legend()).extracting(LegendEntry::dice).containsExactly(2 / 3.0, 0.8, 1.0);
  }

  @Test
  void aStackMayHaveStrokesForOnlySomeSlices() throws IOException {
    for (int slice = 1; slice <= 11; slice++) {
      Files.copy(folder.resolve("images/a.png"), folder.resolve("images/s" + slice + ".png"));
    }
    Files.delete(folder.resolve("images/a.png"));
    double[] strokes = strokes(1, 2, 3);
    strokes[0] = 3;
    LocalRun.write(folder.resolve("scribbles/s10.png"), GREY, strokes);
    int[] expected =
        IntStream.range(0, 11 * SIZE).map(p -> p == 9 * SIZE ? 3 : 1 + stripe(p)).toArray();
    int[] mask = new LocalRun(folder, LocalRun.DEFAULT_COLOURS, true, null).mask("images");
    assertThat(mask[9 * SIZE]).isEqualTo(3);
    assertThat(IntStream.range(0, mask.length).filter(p -> mask[p] != expected[p]).count())
        .isLessThan(mask.length / 100);
  }

  private void writeColours(String name, double[] rgb) {
    double[][] planes = new double[3][];
    Arrays.setAll(planes, c -> plane(p -> ((int) rgb[p] >> (16 - 8 * c)) & 0xFF));
    LocalRun.write(folder.resolve(name), RasterInfo.of(Dtype.UINT8, SHAPE, 3), planes);
  }

  private static int stripe(int pixel) {
    return pixel % WIDTH / 12;
  }

  private static int[] stripes(int... labels) {
    return IntStream.range(0, SIZE).map(p -> labels[stripe(p)]).toArray();
  }

  private static double[] strokes(int... labels) {
    return plane(p -> p % 12 == 6 && p > 4 * WIDTH ? labels[stripe(p)] : 0);
  }

  private static double[] plane(IntToDoubleFunction value) {
    return IntStream.range(0, SIZE).mapToDouble(value).toArray();
  }
}
