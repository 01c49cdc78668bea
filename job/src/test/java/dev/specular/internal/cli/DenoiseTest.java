package dev.specular.internal.cli;

import static dev.specular.internal.cli.BatchRun.copy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DenoiseTest {
  @TempDir private Path folder;
  private Path in;
  private Path out;

  @BeforeEach
  void name() throws IOException {
    in = Files.createDirectories(folder.resolve("in"));
    out = folder.resolve("out");
  }

  @ParameterizedTest
  @CsvSource({
    "0.08, 1522.883960, 1",
    "0.3, 2060.783896, 1",
    "0.08, 1522.883960, 4",
    "0.3, 2060.783896, 3"
  })
  void reachesTheKnownMinima(double strength, double minimum, int blocks) throws IOException {
    Path camera = Checkout.shared("denoise/camera-noisy.png");
    BatchRun run =
        BatchRun.of(
            out, "denoise", camera, "--strength", strength, "--format=npy", "--blocks", blocks);
    assertThat(run.status()).as(run.printed()).isZero();
    double[] x = array("camera-noisy.npy");
    Raster noisy = ImageIO.read(camera.toFile()).getRaster();
    int width = noisy.getWidth();
    double objective = 0;
    for (int p = 0; p < x.length; p++) {
      objective += Math.pow(x[p] - noisy.getSample(p % width, p / width, 0) / 255.0, 2) / 2;
      objective += p % width == 0 ? 0 : strength * Math.abs(x[p] - x[p - 1]);
      objective += p < width ? 0 : strength * Math.abs(x[p] - x[p - width]);
    }
    assertThat(objective).isCloseTo(minimum, withinPercentage(1e-4));
    assertThat(run.number("camera-noisy.png", "value")).isCloseTo(objective, within(1e-6));
    assertThat(objective - run.number("camera-noisy.png", "gap"))
        .isLessThanOrEqualTo(minimum + 1e-6);
  }

  /** Two flat halves of depth d move together by strength / d each. */
  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void aVolumeIsOneProblemInThreeDimensions(int blocks) throws IOException {
    double[] step = new double[8 * 5 * 6];
    Arrays.fill(step, 0, step.length / 2, 10);
    writeArray("step.npy", step, 8, 5, 6);
    step[37] = Double.POSITIVE_INFINITY;
    writeArray("hole.npy", step, 8, 5, 6);
    BatchRun run =
        BatchRun.of(out, "denoise", in, "--strength=2", "--tolerance=1e-10", "--blocks", blocks);
    assertThat(run.column("error").get("hole.npy")).contains("index [1, 1, 1]: Infinity");
    double[] expected = new double[step.length];
    Arrays.setAll(expected, i -> i < step.length / 2 ? 9.5 : 0.5);
    assertThat(array("step.npy")).containsExactly(expected, within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void channelsAreApartAndAlphaIsKept(int blocks) throws IOException {
    BufferedImage image = new BufferedImage(8, 6, BufferedImage.TYPE_INT_ARGB);
    for (int p = 0; p < 48; p++) {
      image.setRGB(p % 8, p / 8, (5 * p) << 24 | (p % 8 < 4 ? 0xFF0040 : 0x00FF40));
    }
    ImageIO.write(image, "png", in.resolve("a.png").toFile());
    BatchRun.of(out, "denoise", in, "--strength=0.8", "--blocks", blocks);
    BufferedImage clean = ImageIO.read(out.resolve("images/a.png").toFile());
    for (int p = 0; p < 48; p++) {
      assertThat(clean.getRGB(p % 8, p / 8))
          .isEqualTo((5 * p) << 24 | (p % 8 < 4 ? 0xCC3340 : 0x33CC40));
    }
  }

  @Test
  void aFlatArrayAndAStrengthOfZeroChangeNothing() throws IOException {
    double[] flat = new double[900];
    Arrays.fill(flat, 0.3);
    writeArray("flat.npy", flat, 30, 30);
    assertThat(BatchRun.of(out, "denoise", in).number("flat.npy", "gap")).isZero();
    assertThat(array("flat.npy")).isEqualTo(flat);
    double[] rough = new Random(1).doubles(900).toArray();
    writeArray("rough.npy", rough, 900);
    assertThat(BatchRun.of(out, "denoise", in, "--strength=0").status()).isZero();
    assertThat(array("rough.npy")).isEqualTo(rough);
  }

  @Test
  void aSecondRunDoesOnlyWhatIsMissingOrChanged() throws IOException {
    for (String name : List.of("kept", "changed", "lost", "broken")) {
      writeNoise(name + ".png", 1);
    }
    out = in.resolve("out");
    BatchRun.of(out, "denoise", in);
    FileTime written = Files.getLastModifiedTime(out.resolve("images/kept.png"));
    writeNoise("changed.png", 2);
    writeNoise("new.png", 2);
    Files.delete(out.resolve("images/lost.png"));
    Files.writeString(in.resolve("broken.png"), "");
    Path litter = Files.writeString(out.resolve("images/." + new UUID(1, 2) + ".partial"), "");
    BatchRun again = BatchRun.of(out, "denoise", in);
    assertThat(again.printed())
        .contains("3/3 images", "4 of 5 solved (1 by earlier runs), 1 failed");
    assertThat(Files.getLastModifiedTime(out.resolve("images/kept.png"))).isEqualTo(written);
    assertThat(out.resolve("images/changed.png"))
        .hasSameBinaryContentAs(out.resolve("images/new.png"));
    assertThat(out.resolve("images/lost.png"))
        .hasSameBinaryContentAs(out.resolve("images/kept.png"));
    assertThat(List.of(litter, out.resolve("images/broken.png"))).noneMatch(Files::exists);
    assertThat(BatchRun.of(out, "denoise", in, "--strength=0.2").summary().integer("reused"))
        .isZero();
    assertThat(out.resolve("thumbnails").toFile().list()).hasSize(4);
  }

  @Test
  void aGlobKeepsNamesBelowItsFixedPart() throws IOException {
    for (String name : List.of("top.png", "a/one.png", "a/b/two.png", "a/three.bmp")) {
      writeNoise(name, 1);
    }
    assertThat(BatchRun.of(out, "denoise", in + "/*/*.png").column("status"))
        .containsOnlyKeys("a/one.png");
    assertThat(BatchRun.of(out, "denoise", in.toUri() + "**/t*.png").column("status"))
        .containsOnlyKeys("top.png", "a/b/two.png");
  }

  @Test
  void otherPeoplesFilesAreNotOverwritten() throws IOException {
    Path noisy = writeNoise("a.png", 1);
    Path theirs = copy(noisy, out.resolve("images/a.png"));
    BatchRun refused = BatchRun.of(out, "denoise", in);
    assertThat(refused.status()).isEqualTo(Exit.BAD_INPUT);
    assertThat(refused.printed()).contains("holds other files", "--overwrite");
    assertThat(BatchRun.of(out, "denoise", theirs, "--overwrite").printed())
        .contains("an output would replace it");
    assertThat(theirs).hasSameBinaryContentAs(noisy);
    assertThat(BatchRun.of(out, "denoise", in, "--overwrite").status()).isZero();
    assertThat(BatchRun.of(out, "segment", in, "--scribbles", in).printed())
        .contains("holds the results of denoise");
  }

  @Test
  void aFolderFromALaterReleaseIsRefused() throws IOException {
    Path marker = Files.createDirectories(out.resolve(".specular")).resolve("batch.json");
    Files.writeString(marker, "{\"format_version\": 2, \"command\": \"denoise\"}");
    assertThat(BatchRun.of(out, "denoise", writeNoise("a.png", 1)).printed())
        .contains("format_version is 2");
  }

  @Test
  void anUnwritableOutputFailsTheRunAndLeavesNoSummary() throws IOException {
    writeNoise("a.png", 1);
    assertThat(BatchRun.of(out, "denoise", in).status()).isZero();
    writeNoise("more/b.png", 1);
    Files.writeString(out.resolve("images/more"), "in the way");
    BatchRun run = BatchRun.of(out, "denoise", in);
    assertThat(run.status()).isEqualTo(Exit.FAILED);
    assertThat(run.printed())
        .contains("cannot write " + out.resolve("images/more/b.png"))
        .doesNotContain("Exception");
    assertThat(out.resolve("summary.json")).doesNotExist();
  }

  private Path writeNoise(String name, long seed) throws IOException {
    BufferedImage image = new BufferedImage(20, 10, BufferedImage.TYPE_INT_RGB);
    image.setRGB(0, 0, 20, 10, new Random(seed).ints(200).toArray(), 0, 20);
    Path file = in.resolve(name);
    Files.createDirectories(file.getParent());
    ImageIO.write(image, "png", file.toFile());
    return file;
  }

  private void writeArray(String name, double[] values, long... shape) throws IOException {
    GridFiles.save(in.resolve(name), values, shape);
  }

  private double[] array(String name) {
    return GridFiles.load(out.resolve("images/" + name));
  }
}
