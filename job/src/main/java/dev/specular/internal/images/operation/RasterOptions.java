package dev.specular.internal.images.operation;

import dev.specular.internal.formats.catalogue.Rasters;
import dev.specular.internal.formats.pictures.PngWriter;
import dev.specular.internal.formats.raster.Raster;
import dev.specular.internal.formats.raster.RasterInfo;
import dev.specular.internal.images.inputs.InputFile;
import dev.specular.internal.storage.Storage;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How the user wants images read and results written.
 *
 * @param spacing in place of the file's own
 * @param format one of {@link Rasters#options}; by default it follows from the input
 */
public record RasterOptions(
    double @Nullable [] spacing, @Nullable Integer channelAxis, @Nullable String format)
    implements Serializable {

  /** An input in colour. Only its header is read. */
  public Raster open(Storage storage, InputFile input) {
    Raster raster =
        input.isStack()
            ? Rasters.stack(storage, Storage.display(input.path()), input.slicePaths(), channelAxis)
            : Rasters.open(storage, input.path(), channelAxis).inColour();
    if (raster.whole().size() == 0) {
      throw input.error("the array is empty");
    }
    int axes = raster.shape().length;
    if (spacing != null && spacing.length != axes) {
      throw input.error("has " + axes + " axes, and --spacing gives " + spacing.length + " sizes");
    }
    return raster;
  }

  /** The description of a raster that {@link #open} gave, with the user's spacing. */
  public RasterInfo info(Raster raster) {
    return spacing == null ? raster.info() : raster.info().withSpacing(spacing);
  }

  /** The extension of an input's result, with its dot. */
  public String extension(InputFile input, Raster raster) {
    return format == null
        ? Rasters.defaultExtension(input.name(), raster.info())
        : Rasters.extensionOf(format);
  }

  /** Refuses, before any work, a result that its format cannot hold. */
  public static void requireWritable(InputFile input, RasterInfo result, String extension) {
    String objection = extension.equals(".png") ? PngWriter.objection(result) : null;
    if (objection != null) {
      throw input.error("a PNG cannot hold " + objection + "; choose another --format");
    }
  }

  /**
   * A warning if the result loses the input's position, in a format that the user did not choose.
   */
  public Optional<String> lostPlace(RasterInfo input, String extension) {
    boolean mapped = Arrays.stream(input.origin()).anyMatch(position -> position != 0);
    return extension.equals(".png") && format == null && mapped
        ? Optional.of("a PNG does not keep its place in the world; --format tiff does")
        : Optional.empty();
  }

  /** Empty for the defaults, so that results from before these options stay valid. */
  public String cacheKey() {
    return (spacing == null ? "" : " spacing " + Arrays.toString(spacing))
        + (channelAxis == null ? "" : " channels " + channelAxis);
  }
}
