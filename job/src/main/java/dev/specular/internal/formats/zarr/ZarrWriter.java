package dev.specular.internal.formats.zarr;

import com.github.luben.zstd.Zstd;
import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import dev.specular.internal.formats.npy.Box;
import dev.specular.internal.formats.npy.Dtype;
import dev.specular.internal.formats.raster.Packer;
import dev.specular.internal.formats.raster.RasterInfo;
import dev.specular.internal.formats.raster.RasterSource;
import dev.specular.internal.formats.raster.ReadAhead;
import dev.specular.internal.formats.raster.Region;
import dev.specular.internal.formats.raster.SampleFormat;
import dev.specular.internal.formats.raster.Tasks;
import dev.specular.internal.storage.Json;
import dev.specular.internal.storage.Storage;
import dev.specular.internal.storage.StorageException;
import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * Writes a Zarr array with zstd chunks, in the version that was read, or else 3. Tasks fill a
 * hidden folder, which then takes the array's name.
 */
public final class ZarrWriter implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int CHUNK_CELLS = 1 << 18;
  private static final int LEVEL = 1;
  private static final Gson GSON = new Gson();

  private final Storage storage;
  private final Path array;
  private final RasterInfo info;
  private final SampleFormat samples;
  private final int version;

  /** The extents of a chunk along a box's axes, then the channels. */
  private final int[] chunk = {1, 1, 1, 1};

  private ZarrWriter(Storage storage, Path array, RasterInfo info) {
    this.storage = storage;
    this.array = array;
    this.info = info;
    samples = info.samples().unscaled().littleEndian();
    version = "2".equals(info.place().attribute(Zarr.VERSION)) ? 2 : 3;
    Box whole = info.whole();
    for (boolean grew = true; grew; ) {
      grew = false;
      for (int axis = Box.AXES - 1; axis >= 0; axis--) {
        if (chunk[axis] < whole.extent(axis) && 2 * chunk[0] * chunk[1] * chunk[2] <= CHUNK_CELLS) {
          chunk[axis] = (int) Math.min(2L * chunk[axis], whole.extent(axis));
          grew = true;
        }
      }
    }
    chunk[Box.AXES] =
        info.channelAxis() == info.axes().size() - 1 ? Math.min(info.channels(), 4) : 1;
  }

  public static void write(
      Storage storage, Path path, RasterInfo info, RasterSource source, Tasks tasks) {
    Path partial = Storage.child(path.getParent(), "." + UUID.randomUUID() + Storage.PARTIAL);
    boolean image = OmeZarr.suits(info);
    ZarrWriter writer =
        image
            ? new ZarrWriter(storage, new Path(partial, "0"), OmeZarr.arranged(info))
            : new ZarrWriter(storage, partial, info);
    try {
      tasks.run(writer.parts(), part -> writer.writePart(part, source));
      writer.describeArray(image);
      if (image) {
        writer.describeGroup(partial);
      }
      moveIntoPlace(storage, partial, path);
    } finally {
      storage.delete(partial);
    }
  }

  /** A part is a run of chunks along the last axis, which one read of the source serves. */
  private long run() {
    int cells = chunk[0] * chunk[1] * chunk[2];
    return (long) chunk[2] * Math.max(1, Packer.SLAB_SAMPLES / cells / info.channels());
  }

  private long partsAlong(int axis) {
    long step = axis == 2 ? run() : chunk[axis];
    return (info.whole().extent(axis) + step - 1) / step;
  }

  private int parts() {
    return Math.toIntExact(partsAlong(0) * partsAlong(1) * partsAlong(2));
  }

  private void writePart(int part, RasterSource source) {
    Box parts = Box.of(partsAlong(0), partsAlong(1), partsAlong(2));
    long[] from = new long[chunk.length];
    long[] to = {0, 0, 0, info.channels()};
    Box box = info.whole();
    for (int axis = 0; axis < Box.AXES; axis++) {
      long step = axis == 2 ? run() : chunk[axis];
      from[axis] = parts.coordinate(part, axis) * step;
      to[axis] = Math.min(from[axis] + step, box.to(axis));
      box = box.with(axis, from[axis], to[axis]);
    }
    Packer packer =
        new Packer(new ReadAhead(source, box, info.channels()), samples, Packer.orderOf(info));
    new Region(from, to)
        .forEachBlock(
            chunk,
            origin -> {
              byte[] bytes = packer.pack(info.whole(), origin, chunk, info.channels());
              // A chunk that is all the fill value is left out.
              if (fillMarksMissing() || !Arrays.equals(bytes, new byte[bytes.length])) {
                long[] stored =
                    Arrays.stream(info.boxAxes()).mapToLong(k -> k < 0 ? 0 : origin[k]).toArray();
                String key = ZarrArray.key(version == 2 ? "" : "c/", "/", stored, storedChunk());
                storage.write(
                    Storage.child(array, key), out -> out.write(Zstd.compress(bytes, LEVEL)));
              }
            });
  }

  /** So xarray reads an array of version 2 whose axes have names. */
  private boolean fillMarksMissing() {
    return version == 2 && info.place().attribute(Zarr.DIMENSIONS) != null && !OmeZarr.suits(info);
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

  private int[] storedChunk() {
    return Arrays.stream(info.boxAxes()).map(axis -> axis < 0 ? 1 : chunk[axis]).toArray();
  }

  private void describeArray(boolean image) {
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
              storedChunk(),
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
            named("regular", "chunk_shape", storedChunk()),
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

  private void describeGroup(Path group) {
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

  /**
   * No file system renames onto a folder, so an earlier array steps aside, and returns on failure.
   */
  private static void moveIntoPlace(Storage storage, Path from, Path to) {
    Path earlier = Storage.child(to.getParent(), "." + UUID.randomUUID() + Storage.PARTIAL);
    try {
      FileSystem fileSystem = storage.fileSystem(to);
      boolean replacing = storage.exists(to);
      if (replacing && !fileSystem.rename(to, earlier)) {
        throw new IOException("the file system refused to move the earlier array");
      }
      boolean moved = false;
      try {
        moved = fileSystem.rename(from, to);
      } finally {
        if (replacing && !moved) {
          fileSystem.rename(earlier, to);
        }
      }
      if (!moved) {
        throw new IOException("the file system refused to move it into place");
      }
    } catch (IOException failure) {
      throw new StorageException("write", to, failure);
    }
    storage.delete(earlier);
    // If another attempt of this task came in between, ours was moved into its array.
    storage.delete(Storage.child(to, from.getName()));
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
