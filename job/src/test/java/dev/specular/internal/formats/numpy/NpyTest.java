package dev.specular.internal.formats.numpy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.specular.internal.cli.Checkout;
import dev.specular.internal.formats.catalogue.Rasters;
import dev.specular.internal.formats.npy.Box;
import dev.specular.internal.formats.npy.Dtype;
import dev.specular.internal.formats.npy.NpyHeader;
import dev.specular.internal.formats.raster.Raster;
import dev.specular.internal.storage.InputException;
import dev.specular.internal.storage.Storage;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The fixtures were written by NumPy: 0 to 23 in shape (2, 3, 4), less 5 if the type is signed. */
class NpyTest {
  private static final Path FIXTURES = Checkout.ROOT.resolve("job/src/test/resources/fixtures/npy");
  private static final Storage STORAGE = Storage.withDefaults();

  @TempDir private Path folder;

  @Test
  void everyTypeAndOrderReadsAsTheSameArray() throws IOException {
    assertThat(arrays()).hasSize(14);
    for (Path path : arrays()) {
      Raster file = open(path);
      int first = file.info().dtype().kind() == 'u' ? 0 : -5;
      assertThat(file.read(file.whole(), 0))
          .as("%s", path)
          .isEqualTo(IntStream.range(first, first + 24).asDoubleStream().toArray());
      Box box = file.whole().with(0, 1, 2).with(1, 1, 3).with(2, 2, 4);
      assertThat(file.integers(box))
          .containsExactly(first + 18, first + 19, first + 22, first + 23);
    }
    Raster flat = open(FIXTURES.resolve("other/flat-fortran.npy"));
    assertThat(flat.read(flat.whole().with(1, 1, 3).with(2, 1, 3), 0)).containsExactly(5, 6, 9, 10);
    Raster flags = open(FIXTURES.resolve("other/bool.npy"));
    assertThat(flags.read(flags.whole(), 0)).containsExactly(1, 0);
  }

  @Test
  void ourHeaderIsNumpys() throws IOException {
    assertThat(Files.readAllBytes(FIXTURES.resolve("f8.npy")))
        .startsWith(NpyHeader.bytes(Dtype.FLOAT64, 2, 3, 4));
  }

  @Test
  void whatIsNotARealArrayIsRefused() {
    assertThatThrownBy(() -> open(FIXTURES.resolve("other/pickled.npy")))
        .hasMessageContainingAll("pickled.npy", "pickled Python objects");
    assertThatThrownBy(() -> open(FIXTURES.resolve("other/complex.npy")))
        .hasMessageContainingAll("complex.npy", "<c16");
  }

  @Test
  void cellsPastTwoToThe31AreAddressed() throws IOException {
    Path path = folder.resolve("sparse.npy");
    byte[] header = NpyHeader.bytes(Dtype.UINT8, 70_000, 70_000);
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
      file.write(header);
      file.seek(header.length + 70_000L * 70_000 - 1);
      file.write(7);
    }
    Raster file = open(path);
    Box corner = file.whole().with(1, 69_999, 70_000).with(2, 69_998, 70_000);
    assertThat(file.read(corner, 0)).containsExactly(0, 7);
    assertThat(corner.offsetIn(file.whole(), 1)).isEqualTo(4_899_999_999L);
    assertThat(file.errorAt(corner, 1, "why")).hasMessageEndingWith("index [69999, 69999]: why");
  }

  @Test
  void anyDamageGivesAnArrayOrAClearError() throws IOException {
    Random random = new Random(1);
    List<Path> originals = arrays();
    Path path = folder.resolve("fuzzed.npy");
    int refused = 0;
    for (int trial = 0; trial < 3000; trial++) {
      byte[] bytes = Files.readAllBytes(originals.get(trial % originals.size()));
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        bytes[random.nextInt(90)] =
            (byte)
                (random.nextBoolean() ? random.nextInt() : "09,() 'fO".charAt(random.nextInt(9)));
      }
      // Some file systems flush a file that is overwritten, which takes far longer than the test.
      Files.deleteIfExists(path);
      Files.write(
          path, trial % 5 == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes);
      try {
        Raster file = open(path);
        assertThat(file.read(file.whole(), 0).length).isLessThan(bytes.length);
      } catch (InputException clear) {
        assertThat(clear).hasMessageContaining("fuzzed.npy");
        refused++;
      }
    }
    assertThat(refused).isBetween(1, 2999);
  }

  private static List<Path> arrays() throws IOException {
    try (Stream<Path> files = Files.list(FIXTURES)) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }

  private static Raster open(Path path) {
    return Rasters.open(STORAGE, STORAGE.resolve(path.toString()));
  }
}
