package dev.specular.internal.formats.zarr;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import dev.specular.internal.formats.npy.Dtype;
import dev.specular.internal.formats.raster.RasterInfo;
import dev.specular.internal.formats.raster.SampleFormat;
import dev.specular.internal.storage.Json;
import dev.specular.internal.storage.Storage;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;

/**
 * The JSON files that describe an array that we write.
 *
 * @param chunk its extents along the stored axes
 * @param image whether the array is the one level of an OME-Zarr image
 */
record ZarrMetadata(RasterInfo info, SampleFormat samples, int version, int[] chunk, boolean image)
    implements Serializable {
  /** That of zstd. */
  static final int LEVEL = 1;

  private static final Gson GSON = new Gson();

  void writeArray(Storage storage, Path array) {
    JsonObject attributes =
        JsonParser.parseString(
                Objects.requireNonNullElse(info.place().attribute(Zarr.ATTRIBUTES), "{}"))
            .getAsJsonObject();
    if (Double.isFinite(samples.noData()) && !attributes.has(Zarr.NO_DATA)) {
      attributes.add(
          Zarr.NO_DATA, version == 3 && samples.dtype().isFloating() ? noDataInBase64() : noData());
    }
    if (!image && Arrays.stream(info.spacing()).anyMatch(size -> size != 1)) {
      attributes.add(Zarr.SPACING, GSON.toJsonTree(info.spacing()));
    }
    List<String> names =
        image
            ? OmeZarr.axisEntries(info).stream().map(axis -> Zarr.text(axis, "name", "")).toList()
            : dimensionNames();
    Dtype dtype = samples.dtype();
    Object fill = dtype.kind() == 'b' ? (Object) false : (Object) 0;
    if (version == 2) {
      if (!names.isEmpty()) {
        attributes.add(Zarr.XARRAY_DIMENSIONS, GSON.toJsonTree(names));
      }
      Json.write(storage, new Path(array, ".zattrs"), attributes);
      JsonObject metadata =
          object(
              "zarr_format",
              2,
              "shape",
              info.storedShape(),
              "chunks",
              chunk,
              "dtype",
              dtype.descr(),
              "compressor",
              object("id", "zstd", "level", LEVEL),
              "fill_value",
              fillMarksMissing() ? noData() : fill,
              "order",
              "C",
              "filters",
              JsonNull.INSTANCE,
              "dimension_separator",
              "/");
      Json.write(storage, new Path(array, ".zarray"), metadata);
      return;
    }
    JsonObject metadata =
        object(
            "zarr_format",
            3,
            "node_type",
            "array",
            "shape",
            info.storedShape(),
            "data_type",
            dtype.label(),
            "chunk_grid",
            named("regular", "chunk_shape", chunk),
            "chunk_key_encoding",
            named("default", "separator", "/"),
            "fill_value",
            fill,
            "codecs",
            List.of(
                named("bytes", "endian", "little"),
                named("zstd", "level", LEVEL, "checksum", false)),
            "attributes",
            attributes);
    if (!names.isEmpty()) {
      metadata.add("dimension_names", GSON.toJsonTree(names));
    }
    Json.write(storage, new Path(array, "zarr.json"), metadata);
  }

  /** Those that were read; else none, unless there is an axis of channels to name. */
  private List<String> dimensionNames() {
    String read = Objects.requireNonNullElse(info.place().attribute(Zarr.DIMENSIONS), "");
    List<String> names = new ArrayList<>(List.of(read.split(",", -1)));
    if (names.size() > info.axes().size()) {
      names.removeIf(Zarr::isChannel);
    }
    if (!read.isEmpty() && names.size() == info.axes().size()) {
      return names;
    }
    int[] axes = info.boxAxes();
    return info.channelAxis() < 0
        ? List.of()
        : IntStream.range(0, axes.length)
            .mapToObj(k -> axes[k] < 0 ? "axis" + k : String.valueOf("zyxc".charAt(axes[k])))
            .toList();
  }

  void writeGroup(Storage storage, Path group) {
    JsonObject attributes = OmeZarr.attributes(info, version);
    if (version == 2) {
      Json.write(storage, new Path(group, ".zattrs"), attributes);
      Json.write(storage, new Path(group, ".zgroup"), object("zarr_format", 2));
    } else {
      Json.write(
          storage,
          new Path(group, "zarr.json"),
          object("zarr_format", 3, "node_type", "group", "attributes", attributes));
    }
  }

  /** To xarray, the fill value of version 2 marks missing cells if the axes have names. */
  boolean fillMarksMissing() {
    return version == 2 && info.place().attribute(Zarr.DIMENSIONS) != null && !image;
  }

  private JsonElement noData() {
    double value = samples.noData();
    return !Double.isFinite(value)
        ? JsonNull.INSTANCE
        : samples.dtype().isFloating() ? new JsonPrimitive(value) : new JsonPrimitive((long) value);
  }

  /** xarray opens no other form beside reals of version 3. */
  private JsonElement noDataInBase64() {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    return new JsonPrimitive(
        Base64.getEncoder().encodeToString(bytes.putDouble(samples.noData()).array()));
  }

  private static JsonObject named(String name, Object... settings) {
    return object("name", name, "configuration", object(settings));
  }

  /** An object of alternating names and values. */
  static JsonObject object(Object... fields) {
    JsonObject object = new JsonObject();
    for (int k = 0; k < fields.length; k += 2) {
      object.add((String) fields[k], GSON.toJsonTree(fields[k + 1]));
    }
    return object;
  }
}
