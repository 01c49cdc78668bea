package dev.specular.internal.formats.zarr;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.specular.internal.formats.npy.Dtype;
import dev.specular.internal.formats.npy.NpyHeader;
import dev.specular.internal.formats.raster.Axis;
import dev.specular.internal.formats.raster.Place;
import dev.specular.internal.formats.raster.RasterInfo;
import dev.specular.internal.formats.raster.StoredArray;
import dev.specular.internal.storage.InputException;
import dev.specular.internal.storage.Json;
import dev.specular.internal.storage.Storage;
import dev.specular.internal.storage.StorageException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Opens a Zarr 2 or 3 array, or the finest level of an OME-Zarr image. The library dev.zarr would
 * bring Jackson, the AWS SDK, and a dependency that Maven Central does not have.
 */
public final class Zarr {
  static final String VERSION = "zarr.version";
  static final String ATTRIBUTES = Place.OF_SAMPLES + "zarr.attributes";

  /** The names of a plain array's axes, if it has any, with commas between. */
  static final String DIMENSIONS = "zarr.dimensions";

  static final String XARRAY_DIMENSIONS = "_ARRAY_DIMENSIONS";
  static final String NO_DATA = "_FillValue";
  static final String SPACING = "spacing";
  private static final int MOST_AXES = 16;
  private static final int LONGEST_METADATA = 16 << 20;
  private static final Set<String> CHANNEL_NAMES =
      Set.of("c", "channel", "channels", "band", "bands");

  /** A folder's metadata; {@code array} is null in a group. */
  private record Node(
      Path folder, int version, @Nullable JsonObject array, JsonObject attributes) {}

  private final Storage storage;
  private final String name;

  private Zarr(Storage storage, Path path) {
    this.storage = storage;
    name = Storage.display(path);
  }

  public static StoredArray open(Storage storage, Path path) {
    Zarr zarr = new Zarr(storage, path);
    try {
      return zarr.image(zarr.required(path));
    } catch (InputException | StorageException explained) {
      throw explained;
    } catch (RuntimeException malformed) {
      // Gson's accessors meet a missing field, or one of another type, with any kind of exception.
      throw new InputException(
          zarr.name, "its Zarr metadata lacks a field, or has one of the wrong type");
    }
  }

  /** Whether a folder is an array or an image, or is meant as one. Any other group holds some. */
  public static boolean isImage(Storage storage, Path folder) {
    try {
      Node node = new Zarr(storage, folder).node(folder);
      return node == null
          ? folder.getName().toLowerCase(Locale.ROOT).endsWith(".zarr")
          : node.array != null || OmeZarr.multiscale(node.attributes) != null;
    } catch (InputException toBeReportedOnOpening) {
      return true;
    }
  }

  public static boolean isSourceOf(RasterInfo info) {
    return info.place().attribute(VERSION) != null;
  }

  private StoredArray image(Node node) {
    if (node.array != null) {
      return array(node, node.array);
    }
    JsonObject multiscale = OmeZarr.multiscale(node.attributes);
    if (multiscale == null) {
      List<String> members =
          storage.list(node.folder).stream()
              .filter(entry -> entry.isDirectory() && isImage(storage, entry.getPath()))
              .map(entry -> entry.getPath().getName())
              .toList();
      if (members.size() != 1) {
        throw new InputException(
            name, "is a Zarr group of the arrays " + members + ", where one is needed");
      }
      return image(required(Storage.child(node.folder, members.get(0))));
    }
    String level = OmeZarr.finest(multiscale).get("path").getAsString();
    if (level.startsWith("/") || level.contains("..") || level.isEmpty()) {
      throw new InputException(name, "its finest level, " + level + ", is not inside it");
    }
    Node finest = required(Storage.child(node.folder, level));
    ZarrArray array = array(finest, Objects.requireNonNull(finest.array));
    return array.withInfo(name, OmeZarr.describe(name, array.info(), node.attributes, multiscale));
  }

  private Node required(Path folder) {
    Node node = node(folder);
    if (node == null) {
      throw new InputException(
          Storage.display(folder), "is not a Zarr array: it has neither zarr.json nor .zarray");
    }
    return node;
  }

  private @Nullable Node node(Path folder) {
    JsonObject third = json(folder, "zarr.json");
    if (third != null) {
      boolean group = text(third, "node_type", "").equals("group");
      return new Node(folder, 3, group ? null : third, object(third, "attributes"));
    }
    JsonObject array = json(folder, ".zarray");
    if (array == null && !storage.exists(Storage.child(folder, ".zgroup"))) {
      return null;
    }
    return new Node(
        folder, 2, array, Objects.requireNonNullElse(json(folder, ".zattrs"), new JsonObject()));
  }

  private @Nullable JsonObject json(Path folder, String file) {
    Path path = Storage.child(folder, file);
    if (!storage.exists(path)) {
      return null;
    }
    String text = new String(storage.readBytes(path, LONGEST_METADATA), StandardCharsets.UTF_8);
    return Json.parse(Storage.display(path), text).raw();
  }

  private ZarrArray array(Node node, JsonObject array) {
    long[] shape = integers(array.get("shape"));
    if (shape.length < 1 || shape.length > MOST_AXES || Arrays.stream(shape).anyMatch(n -> n < 0)) {
      throw new InputException(name, "its shape " + NpyHeader.tuple(shape) + " is not supported");
    }
    ChunkCodecs codecs = new ChunkCodecs(name);
    Dtype dtype = dtype(array.get(node.version == 2 ? "dtype" : "data_type"));
    ChunkCodec codec;
    String prefix = "";
    String separator = text(array, "dimension_separator", ".");
    if (node.version == 2) {
      codec = codecs.ofVersion2(array, codecs.chunkShape(array.get("chunks"), shape.length), dtype);
    } else {
      JsonObject grid = object(array, "chunk_grid");
      boolean transformed =
          array.get("storage_transformers") instanceof JsonArray some && !some.isEmpty();
      if (!text(grid, "name", "").equals("regular") || transformed) {
        throw new InputException(
            name, "irregular chunks and storage transformers are not supported");
      }
      int[] chunk =
          codecs.chunkShape(object(grid, "configuration").get("chunk_shape"), shape.length);
      codec = codecs.ofVersion3(array.getAsJsonArray("codecs"), chunk, dtype);
      JsonObject keys = object(array, "chunk_key_encoding");
      boolean old = text(keys, "name", "default").equals("v2");
      separator = text(object(keys, "configuration"), "separator", old ? "." : "/");
      prefix = old ? "" : "c" + separator;
    }
    if (!separator.equals(".") && !separator.equals("/")) {
      throw new InputException(name, "its chunks' separator is neither . nor /");
    }
    RasterInfo info = describe(node, array, RasterInfo.bare(dtype, shape));
    byte[] fill = fill(array.get("fill_value"), dtype);
    return new ZarrArray(name, storage, node.folder, info, codec, prefix, separator, fill);
  }

  private Dtype dtype(JsonElement type) {
    String text = type.isJsonPrimitive() ? type.getAsString() : type.toString();
    Matcher named = Pattern.compile("(u?int|float)(8|16|32|64)").matcher(text);
    if (named.matches()) {
      text = "" + text.charAt(0) + Integer.parseInt(named.group(2)) / Byte.SIZE;
    }
    if (!text.matches("bool|[<>|]?(b1|[iu][1248]|f[248])")) {
      throw new InputException(name, "its data type " + text + " is not supported");
    }
    return Dtype.parse(name, text.equals("bool") ? "b1" : text);
  }

  /** What the attributes of a plain array say, in xarray's conventions and our own. */
  private static RasterInfo describe(Node node, JsonObject array, RasterInfo bare) {
    JsonObject attributes = node.attributes.deepCopy();
    Place place = Place.NOWHERE.with(VERSION, Integer.toString(node.version));
    RasterInfo info = bare;
    JsonElement xarray = attributes.remove(XARRAY_DIMENSIONS);
    if ((xarray != null ? xarray : array.get("dimension_names")) instanceof JsonArray given
        && given.size() == bare.axes().size()
        && given.asList().stream().allMatch(JsonElement::isJsonPrimitive)) {
      List<String> names = given.asList().stream().map(JsonElement::getAsString).toList();
      List<Axis> axes = new ArrayList<>(bare.axes());
      int channel =
          IntStream.range(0, names.size())
              .filter(k -> isChannel(names.get(k)))
              .findFirst()
              .orElse(-1);
      if (channel >= 0 && names.size() > 1) {
        axes.set(channel, axes.get(channel).as(Axis.Role.CHANNEL));
        info = RasterInfo.of(bare.dtype(), axes);
      }
      place = place.with(DIMENSIONS, String.join(",", names));
    }
    if (attributes.get(SPACING) instanceof JsonArray sizes
        && sizes.size() == info.shape().length
        && sizes.asList().stream().allMatch(Zarr::isNumber)) {
      info = info.withSpacing(numbers(attributes.remove(SPACING)));
    }
    info = info.withSamples(info.samples().withNoData(noData(array, attributes, xarray != null)));
    return info.withPlace(place.with(ATTRIBUTES, attributes.toString()));
  }

  /**
   * NaN if there is none. xarray writes a real's attribute as 8 bytes in Base64, and in version 2
   * uses the fill value instead. A fill value of 0 is only Zarr's default.
   */
  private static double noData(JsonObject array, JsonObject attributes, boolean ofXarray) {
    if (attributes.get(NO_DATA) instanceof JsonPrimitive given) {
      if (given.isNumber()) {
        return given.getAsDouble();
      }
      if (given.getAsString().matches("[A-Za-z0-9+/]{11}=")) {
        return ByteBuffer.wrap(Base64.getDecoder().decode(given.getAsString()))
            .order(ByteOrder.LITTLE_ENDIAN)
            .getDouble();
      }
    }
    double fill =
        array.get("fill_value") instanceof JsonPrimitive value && value.isNumber()
            ? value.getAsDouble()
            : 0;
    return ofXarray && fill != 0 ? fill : Double.NaN;
  }

  static boolean isChannel(String axisName) {
    return CHANNEL_NAMES.contains(axisName.toLowerCase(Locale.ROOT));
  }

  /** A number, a truth value, the name of a special real, or a real's bits in hexadecimal. */
  private static byte[] fill(@Nullable JsonElement value, Dtype dtype) {
    byte[] bytes = new byte[dtype.bytes()];
    ByteBuffer sample = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    if (value instanceof JsonPrimitive given) {
      String text = given.isBoolean() ? (given.getAsBoolean() ? "1" : "0") : given.getAsString();
      if (text.startsWith("0x")) {
        dtype.putInteger(sample, 0, Long.parseUnsignedLong(text.substring(2), 16));
      } else if (!dtype.isFloating() && text.matches("\\d+")) {
        dtype.putInteger(sample, 0, Long.parseUnsignedLong(text));
      } else if (!dtype.isFloating() && text.matches("-\\d+")) {
        dtype.putInteger(sample, 0, Long.parseLong(text));
      } else {
        dtype.put(sample, 0, Double.parseDouble(text));
      }
    }
    return bytes;
  }

  private static boolean isNumber(JsonElement element) {
    return element instanceof JsonPrimitive primitive && primitive.isNumber();
  }

  static String text(JsonObject object, String field, String otherwise) {
    return object.get(field) instanceof JsonPrimitive value ? value.getAsString() : otherwise;
  }

  /** A field that is an object; an empty one if there is none. */
  static JsonObject object(JsonElement parent, String field) {
    return parent instanceof JsonObject object && object.get(field) instanceof JsonObject inner
        ? inner
        : new JsonObject();
  }

  static long[] integers(JsonElement array) {
    return array.getAsJsonArray().asList().stream().mapToLong(JsonElement::getAsLong).toArray();
  }

  static double[] numbers(JsonElement array) {
    return array.getAsJsonArray().asList().stream().mapToDouble(JsonElement::getAsDouble).toArray();
  }
}
