package dev.specular.internal.formats.catalogue;

import static dev.specular.internal.formats.catalogue.RasterFixtures.STORAGE;
import static dev.specular.internal.formats.catalogue.RasterFixtures.assertHoldsPattern;
import static dev.specular.internal.formats.catalogue.RasterFixtures.open;
import static dev.specular.internal.formats.catalogue.RasterFixtures.path;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.specular.internal.formats.npy.Box;
import dev.specular.internal.formats.npy.Dtype;
import dev.specular.internal.formats.raster.Raster;
import dev.specular.internal.formats.raster.RasterInfo;
import dev.specular.internal.storage.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ForeignFilesTest {
  @TempDir static Path folder;

  @BeforeAll
  static void unpack() throws IOException {
    RasterFixtures.unpack(folder);
  }

  static Stream<Arguments> files() throws IOException {
    return RasterFixtures.index().stream().map(row -> Arguments.of((Object[]) row));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("files")
  void isReadAndWrittenAgainWithItsTypeAndPlace(
      String name, String extents, int channels, String type, String sizes, double error) {
    long[] shape = RasterFixtures.shape(extents);
    Raster raster = open(folder.resolve(name));
    RasterInfo info = raster.info();
    assertHoldsPattern(raster, shape, channels, error);
    assertThat(info.dtype().label()).isEqualTo(type);
    double[] spacing =
        sizes.isEmpty()
            ? DoubleStream.generate(() -> 1).limit(shape.length).toArray()
            : Arrays.stream(sizes.split(" ")).mapToDouble(Double::parseDouble).toArray();
    assertThat(info.spacing()).containsExactly(spacing, within(1e-12));
    raster.stage(STORAGE, path(folder.resolve("staged")));
    assertHoldsPattern(
        raster.stagedAt(STORAGE, path(folder.resolve("staged"))), shape, channels, error);

    String own = name.matches(".*\\.(p.m|bmp|gif|jpg)") ? ".tif" : Rasters.extension(name);
    Raster copy = copy(raster, info, "copy" + own);
    assertHoldsPattern(copy, shape, channels, error);
    assertThat(copy.info().axes())
        .usingRecursiveComparison()
        .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-12, Double.class)
        .isEqualTo(info.axes());
    assertThat(copy.info().dtype().label()).isEqualTo(type);
    assertThat(copy.info().hasAlpha()).isEqualTo(info.hasAlpha());

    Raster mask = copy(raster, info.like(Dtype.UINT8, 1), "mask" + own);
    assertHoldsPattern(mask, shape, 1, error);
    assertThat(mask.info().spacing()).containsExactly(spacing, within(1e-12));
    assertThat(mask.info().origin()).isEqualTo(info.origin());
  }

  @ParameterizedTest
  @ValueSource(strings = {"imagej.tif", "a.ome.tif", "time.nii.gz", "scaled.nii.gz", "v3.ome.zarr"})
  void anotherFormatKeepsValuesAndSpacing(String name) {
    Raster raster = open(folder.resolve(name));
    for (String option : List.of("tiff", "nifti", "zarr")) {
      Raster copy = copy(raster, raster.info(), "other" + Rasters.extensionOf(option));
      assertHoldsPattern(copy, raster.shape(), raster.info().channels());
      assertThat(copy.info().spacing())
          .as(option)
          .containsExactly(raster.info().spacing(), within(1e-6));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "moving.gif, animation is not supported",
    "moving.png, animation is not supported",
    "moving.webp, animation is not supported",
    "complex.tif, complex samples are not supported",
    "lerc.tif, LERC compression",
    "five.tif, its axes TZCYX",
    "mixed.tif, page 2 is 37x5",
    "two.npz, holds the arrays [a",
    "quantized.zarr, the codec quantize is not supported"
  })
  void whatIsNotSupportedIsNamed(String name, String message) {
    assertThatThrownBy(() -> open(folder.resolve(name)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(name)
        .hasMessageContaining(message)
        .hasMessageNotContaining("damaged");
  }

  @Test
  void absentTilesAreMissingAndAMaskIsAlpha() {
    Box row = Box.of(37).with(2, 14, 18);
    Raster sparse = open(folder.resolve("sparse.tif"));
    double[] expected = {14, 15, Double.NaN, Double.NaN};
    assertThat(sparse.read(row, 0)).isEqualTo(expected);
    assertThat(copy(sparse, sparse.info(), "again.tif").asStored().read(row, 0))
        .containsExactly(14, 15, 999, 999);
    Raster masked = open(folder.resolve("masked.tif"));
    assertThat(masked.info().hasAlpha()).isTrue();
    assertThat(masked.read(row))
        .isDeepEqualTo(new double[][] {{14, 15, 16, 17}, {65535, 65535, 0, 0}});
  }

  @ParameterizedTest
  @CsvSource({"xarray2.zarr, .zarray, -9999", "xarray3.zarr, zarr.json, AAAAAICHw8A="})
  void xarraysMissingCellsAreMissingAndAreWrittenItsWay(String name, String metadata, String mark) {
    Raster raster = open(folder.resolve(name));
    double[] expected = {0, Double.NaN, 2};
    assertThat(raster.read(raster.whole(), 0)).isEqualTo(expected);
    assertThat(copy(raster, raster.info(), "again-" + name).read(raster.whole(), 0))
        .isEqualTo(expected);
    assertThat(folder.resolve("again-" + name).resolve(metadata)).content().contains(mark);
  }

  @Test
  void aStackOfScenesStaysOnTheMap() {
    List<org.apache.hadoop.fs.Path> scenes =
        Collections.nCopies(2, path(folder.resolve("cog.tif")));
    Raster stack = Rasters.stack(STORAGE, "scenes", scenes, null);
    assertThat(copy(stack, stack.info(), "scenes.tif").info().origin()).endsWith(4e6 - 15, 5e5 + 5);
  }

  private static Raster copy(Raster raster, RasterInfo info, String name) {
    Rasters.write(STORAGE, path(folder.resolve(name)), info, raster);
    return open(folder.resolve(name));
  }
}
