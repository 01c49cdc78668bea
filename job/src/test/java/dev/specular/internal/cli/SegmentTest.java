package dev.specular.internal.cli;

import static dev.specular.internal.cli.BatchRun.copy;
import static dev.specular.internal.cli.Checkout.sample;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.specular.internal.formats.pictures.Magick;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SegmentTest {
  private static final Path FISH = sample("images/fish.jpg");
  private static final Path STROKES = sample("scribbles/fish.png");

  @TempDir private Path folder;
  private Path images;
  private Path hints;
  private Path out;

  @BeforeEach
  void name() {
    images = folder.resolve("images [1]");
    hints = folder.resolve("hints");
    out = folder.resolve("out");
  }

  @ParameterizedTest
  @CsvSource({"sparse, 0.863", "dense, 0.933"})
  void meetsTheTargetsOnGrabCut(String kind, double target) throws IOException {
    Path data = Checkout.shared("grabcut");
    BatchRun run =
        BatchRun.of(
            out,
            "segment",
            data.resolve("images"),
            "--scribbles",
            data.resolve("scribbles-" + kind),
            "--truth",
            data.resolve("truth"),
            "--object-color",
            "FFFFCF",
            "--background-color",
            "#db0000");
    assertThat(run.summary().integer("solved")).isEqualTo(25);
    assertThat(run.summary().number("mean_iou")).isGreaterThanOrEqualTo(target);
  }

  @Test
  void theSamplesGiveGoodMasksThatObeyTheirStrokes() throws IOException {
    BatchRun run = scored("--scribbles", sample("scribbles"));
    assertThat(run.status()).isZero();
    assertThat(run.summary().integer("format_version")).isOne();
    assertThat(run.summary().number("mean_iou")).isGreaterThan(0.99);
    int[] mask = samples(out.resolve("masks/fish.png"));
    int[] truth = samples(sample("truth/fish.png"));
    BufferedImage strokes = ImageIO.read(STROKES.toFile());
    double both = 0;
    double either = 0;
    for (int p = 0; p < mask.length; p++) {
      int stroke = strokes.getRGB(p % strokes.getWidth(), p / strokes.getWidth());
      if (stroke == 0xFF00FF00 || stroke == 0xFFFF0000) {
        assertThat(mask[p]).isEqualTo((stroke >> 8) & 0xFF);
      }
      both += truth[p] != 128 && mask[p] + truth[p] == 510 ? 1 : 0;
      either += truth[p] != 128 && mask[p] + truth[p] > 0 ? 1 : 0;
    }
    assertThat(Arrays.stream(mask).distinct()).containsExactlyInAnyOrder(0, 255);
    assertThat(run.number("fish.jpg", "iou")).isEqualTo(both / either);
  }

  @Test
  void blocksGiveTheMasksOfOneTask() throws IOException {
    copy(FISH, images.resolve("fish.jpg"));
    copy(FISH, images.resolve("pale.jpg"));
    copy(STROKES, hints.resolve("fish.png"));
    copy(FISH, hints.resolve("pale.png"));
    BatchRun whole = BatchRun.of(folder.resolve("whole"), "segment", images, "--scribbles", hints);
    BatchRun split = BatchRun.of(out, "segment", images, "--scribbles", hints, "--blocks", 5);
    assertThat(split.column("status")).containsEntry("fish.jpg", "optimal");
    assertThat(split.column("error")).isEqualTo(whole.column("error"));
    assertThat(split.number("fish.jpg", "value"))
        .isCloseTo(whole.number("fish.jpg", "value"), within(1e-4));
    assertThat(out.resolve("masks/fish.png"))
        .hasSameBinaryContentAs(whole.out().resolve("masks/fish.png"));
    assertThat(out.resolve(".specular/scratch")).isEmptyDirectory();
  }

  @Test
  void theLabelSamplesAreScoredAndShownByLabel() throws IOException {
    BatchRun run = BatchRun.of(out, labelled(sample("labels/images")));
    assertThat(run.status()).as(run.printed()).isZero();
    assertThat(run.number("scan.tif", "dice")).isGreaterThan(0.9);
    assertThat(run.number("valley.png", "dice")).isGreaterThan(0.97);
    assertThat(out.resolve("masks").toFile().list()).containsOnly("scan.tif", "valley.png");
    assertThat(out.resolve("thumbnails").toFile().list()).hasSize(2);
    assertThat(out.resolve("report.html")).content().contains("Mean Dice", "</i>4: Dice ");
  }

  @Tag("cluster")
  @Test
  void blocksGiveTheLabelsOfOneTaskWithinTheirGaps() throws IOException {
    Object[] command = labelled(sample("labels/images/scan.tif"));
    BatchRun whole = BatchRun.of(folder.resolve("whole"), command);
    BatchRun split = BatchRun.of(out, command, "--blocks", 4);
    assertThat(split.status()).as(split.printed()).isZero();
    double gap = Math.max(whole.number("scan.tif", "gap"), split.number("scan.tif", "gap"));
    assertThat(split.number("scan.tif", "value"))
        .isCloseTo(whole.number("scan.tif", "value"), within(gap + 1e-6));
    assertThat(split.number("scan.tif", "dice"))
        .isCloseTo(whole.number("scan.tif", "dice"), within(0.005));
  }

  @Test
  void wrongHintsLoseNoMask() throws IOException {
    copy(FISH, images.resolve("a.jpg"));
    copy(FISH, images.resolve("b.jpg"));
    copy(STROKES, hints.resolve("a.png"));
    copy(STROKES, hints.resolve("b.png"));
    copy(FISH, folder.resolve("wrong/a.jpg"));
    BatchRun.of(out, "segment", images, "--scribbles", hints);
    BatchRun wrong = BatchRun.of(out, "segment", images, "--scribbles", folder.resolve("wrong"));
    assertThat(wrong.summary().integer("failed")).isEqualTo(2);
    assertThat(
            BatchRun.of(out, "segment", images, "--scribbles", hints).summary().integer("reused"))
        .isEqualTo(2);
  }

  @Test
  void aBoxHoldsAllOfAnObjectThatHasALookAlikeOutside() throws IOException {
    assertThat(scored("--boxes", sample("boxes.csv")).summary().number("mean_iou"))
        .isGreaterThan(0.99);
  }

  @Test
  void aTruthOfZerosAndOnesScoresLikeOneOfBlackAndWhite() throws IOException {
    BufferedImage picture = ImageIO.read(FISH.toFile());
    int width = picture.getWidth();
    int height = picture.getHeight();
    BufferedImage ones = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY);
    int[] labels =
        Arrays.stream(samples(sample("truth/fish.png"))).map(level -> level / 255).toArray();
    ones.getRaster().setSamples(0, 0, width, height, 0, labels);
    Path truth = folder.resolve("ones.png");
    ImageIO.write(ones, "png", truth.toFile());
    BatchRun run = BatchRun.of(out, "segment", FISH, "--scribbles", STROKES, "--truth", truth);
    assertThat(run.summary().number("mean_iou")).isGreaterThan(0.97);
  }

  @Test
  void boxesComeFromASpreadsheetAndMayPassTheEdge() throws IOException {
    String table =
        "\uFEFFBoxes\r\nWidth;Height;Image;X;Y;Note\r\n205;290;balloon.jpg;137,5;-3;\r\n\r\n"
            + "310;210;./fish;100;66;\r\n9;9;flower.jpg;900;900;\r\n9;9;gone.jpg;0;0;\r\n";
    Path boxes = Files.writeString(folder.resolve("boxes.csv"), table, StandardCharsets.UTF_16LE);
    BatchRun run = scored("--boxes", boxes);
    assertThat(run.summary().integer("solved")).isEqualTo(2);
    assertThat(run.summary().number("mean_iou")).isGreaterThan(0.95);
    assertThat(run.column("error").get("flower.jpg")).contains("box lies outside its 480x360");
    assertThat(run.printed()).contains("row 7: image \"gone.jpg\" is not among the images");
  }

  @Test
  void softMasksSnapToEdges() throws IOException {
    copy(sample("truth/balloon.png"), hints.resolve("balloon.png"));
    int[] truth = samples(sample("truth/fish.png"));
    double[] shifted = new double[truth.length];
    Arrays.setAll(shifted, p -> truth[Math.max(0, p - 3 * 480 - 4)] / 300.0);
    writeArray(hints.resolve("fish.npy"), shifted);
    shifted[481] = 7.5;
    writeArray(hints.resolve("flower.npy"), shifted);
    BatchRun run = scored("--probabilities", hints);
    assertThat(run.number("balloon.jpg", "iou")).isGreaterThan(0.99);
    assertThat(run.number("fish.jpg", "iou")).isGreaterThan(0.99);
    assertThat(run.column("error").get("flower.jpg"))
        .contains("[0, 1, 1]: 7.5 is not a probability");
  }

  @Test
  void aSharedModelSegmentsImagesWithoutHintsAndFollowsItsTrainingImages() throws Exception {
    copy(FISH, images.resolve("a.jpg"));
    copy(STROKES, hints.resolve("a.png"));
    Path truth = Files.createDirectories(images.resolve("truth"));
    Magick.convert(FISH.toString(), "-rotate", "90", images.resolve("b.png").toString());
    Magick.convert(
        sample("truth/fish.png").toString(), "-rotate", "90", truth.resolve("b.png").toString());
    Object[] command = {
      "segment", images, "--scribbles", hints, "--truth", truth, "--shared-model"
    };
    BatchRun run = BatchRun.of(out, command);
    assertThat(run.status()).as(run.printed()).isZero();
    assertThat(run.number("b.png", "iou")).isGreaterThan(0.97);
    Files.writeString(hints.resolve("a.png"), "damaged");
    assertThat(BatchRun.of(out, command).column("error").get("b.png"))
        .contains("no image with hints was usable");
  }

  @Test
  void eightAndSixteenBitsGiveOneMask() throws Exception {
    Files.createDirectories(images);
    for (String format : List.of("png24", "png48")) {
      Magick.convert(FISH.toString(), format + ":" + images.resolve(format + ".png"));
      copy(STROKES, hints.resolve(format + ".png"));
    }
    BatchRun run = BatchRun.of(out, "segment", images, "--scribbles", hints);
    assertThat(run.number("png48.png", "value")).isEqualTo(run.number("png24.png", "value"));
    assertThat(out.resolve("masks/png48.png"))
        .hasSameBinaryContentAs(out.resolve("masks/png24.png"));
  }

  @Test
  void oddNamesWorkAndStayTextInAnyLocale() throws IOException {
    List<String> stems =
        List.of("_DSC 1, [a]", "deep/er/I:50%#", "=1+1", "<img src=x onerror=\"f()\">");
    for (String stem : stems) {
      copy(FISH, images.resolve(stem + ".TIFF"));
      copy(STROKES, hints.resolve(stem + ".PNG"));
    }
    for (String stray : List.of("Thumbs.db", ".DS_Store", "._a.jpg", "notes.txt")) {
      Files.writeString(images.resolve(stray), "stray");
    }
    Files.createSymbolicLink(images.resolve("deep/loop"), images);
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
    try {
      BatchRun run = BatchRun.of(out, "segment", images, "--scribbles", hints);
      assertThat(run.status()).as(run.printed()).isZero();
      assertThat(run.column("value")).hasSize(4).containsKeys("'=1+1.TIFF", "_DSC 1, [a].TIFF");
      assertThat(run.number("'=1+1.TIFF", "value"))
          .isEqualTo(run.number("_DSC 1, [a].TIFF", "value"));
    } finally {
      Locale.setDefault(before);
    }
    stems.forEach(stem -> assertThat(out.resolve("masks/" + stem + ".png")).exists());
    assertThat(out.resolve("report.html"))
        .content()
        .contains("&lt;img src=x onerror=&quot;", "masks/deep/er/I%3A50%25%23.png")
        .doesNotContain("<img src=x")
        .containsPattern("\\d\\.\\d s<");
  }

  @Test
  void aBadImageIsARowAndTheOthersFinish() throws IOException {
    for (String name :
        List.of(
            "good.jpg",
            "cut.jpg",
            "empty.jpg",
            "twin.jpg",
            "twin.png",
            "small.jpg",
            "pale.jpg",
            "double.jpg")) {
      copy(FISH, images.resolve(name));
      copy(STROKES, hints.resolve(name.replace("jpg", "png")));
    }
    copy(FISH, images.resolve("bare.jpg"));
    Files.write(images.resolve("cut.jpg"), Arrays.copyOf(Files.readAllBytes(FISH), 9000));
    Files.write(images.resolve("empty.jpg"), new byte[0]);
    Files.writeString(images.resolve("phone.heic"), "not decodable here");
    copy(sample("noisy/balloon.png"), hints.resolve("small.png"));
    copy(FISH, hints.resolve("pale.png"));
    copy(STROKES, hints.resolve("double.gif"));
    BatchRun run = BatchRun.of(out, "segment", images, "--scribbles", hints);
    assertThat(run.status()).isEqualTo(Exit.INCOMPLETE);
    Map<String, String> errors = run.column("error");
    Map.of(
            "cut.jpg", "truncated",
            "empty.jpg", "the file is empty",
            "bare.jpg", "no hints",
            "phone.heic", "not a PNG",
            "twin.jpg", "same output name",
            "twin.png", "same output name",
            "small.jpg", "its size is 240x270, and the image's is 480x360",
            "pale.jpg", "no stroke has --object-color 00FF00",
            "double.jpg", "both match it")
        .forEach((image, cause) -> assertThat(errors.get(image)).contains(cause));
    assertThat(out.resolve("masks").toFile().list()).containsExactly("good.png");
    assertThat(out.resolve("report.html"))
        .content()
        .containsSubsequence("Failures", "cut.jpg", "<img");
  }

  @ParameterizedTest
  @CsvSource({
    "--truth, x, needs hints",
    "--scribbles, nowhere, nowhere: no such file or folder",
    "--scribbles=x, --object-color=green, six hexadecimal digits",
    "--scribbles=x, --object-color=ff0000, must differ",
    "--scribbles=x, --superpixels=-1, --superpixels must be",
    "--scribbles=x, --blocks=0, whole number of 1 or more"
  })
  void badUsageWritesNothing(String first, String second, String message) {
    BatchRun run = BatchRun.of(out, "segment", FISH, first, second);
    assertThat(run.status()).isEqualTo(Exit.BAD_INPUT);
    assertThat(run.printed()).contains(message).doesNotContain("Exception");
    assertThat(out).doesNotExist();
  }

  private static Object[] labelled(Path images) {
    return new Object[] {
      "segment",
      images,
      "--scribbles",
      sample("labels/scribbles"),
      "--truth",
      sample("labels/truth")
    };
  }

  private BatchRun scored(String option, Path path) {
    return BatchRun.of(out, "segment", sample("images"), "--truth", sample("truth"), option, path);
  }

  private static int[] samples(Path file) throws IOException {
    Raster raster = ImageIO.read(file.toFile()).getRaster();
    return raster.getPixels(0, 0, raster.getWidth(), raster.getHeight(), (int[]) null);
  }

  private static void writeArray(Path file, double[] values) throws IOException {
    GridFiles.save(file, values, 1, 360, 480);
  }
}
