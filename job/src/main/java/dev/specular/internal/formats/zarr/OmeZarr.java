package dev.specular.internal.formats.zarr;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.specular.internal.formats.npy.Box;
import dev.specular.internal.formats.raster.Axis;
import dev.specular.internal.formats.raster.AxisRoles;
import dev.specular.internal.formats.raster.Place;
import dev.specular.internal.formats.raster.RasterInfo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The attributes of an OME-Zarr image, versions 0.1 to 0.5: its axes, their scales and origins. */
final class OmeZarr {
  /**
   * For each axis that was read, by its letter: its entry under "axes", with a scale and a shift.
   */
  private static final String AXIS = "zarr.ome.";

  /** The letters of the axes that were read, in their order. */
  private static final String LETTERS = "zarr.ome";

  private static final String RENDERING = Place.OF_SAMPLES + "zarr.omero";
  private static final String TRANSFORMATIONS = "coordinateTransformations";
  private static final String ALL_LETTERS = "TCZYX";

  private OmeZarr() {}

  static @Nullable JsonObject multiscale(JsonObject attributes) {
    return scope(attributes).get("multiscales") instanceof JsonArray all
            && !all.isEmpty()
            && all.get(0) instanceof JsonObject first
        ? first
        : null;
  }

  private static JsonObject scope(JsonObject attributes) {
    return attributes.has("ome") ? Zarr.object(attributes, "ome") : attributes;
  }

  static JsonObject finest(JsonObject multiscale) {
    return multiscale.getAsJsonArray("datasets").get(0).getAsJsonObject();
  }

  static RasterInfo describe(
      String name, RasterInfo array, JsonObject attributes, JsonObject multiscale) {
    int rank = array.axes().size();
    double[] scale = new double[rank];
    double[] shift = new double[rank];
    Arrays.fill(scale, 1);
    transform(finest(multiscale), scale, shift);
    transform(multiscale, scale, shift);
    Place place = array.place();
    StringBuilder letters = new StringBuilder();
    List<Axis> axes = new ArrayList<>();
    for (int k = 0; k < rank; k++) {
      JsonObject axis = axisEntry(multiscale, k, rank);
      char letter = letter(axis, rank - k);
      letters.append(letter);
      axes.add(Axis.space(array.storedShape()[k]).at(Math.abs(scale[k]), shift[k]));
      place = place.with(AXIS + letter, axis.toString());
      place = place.with(AXIS + letter + ".position", new double[] {scale[k], shift[k]});
      place = letter == 'X' ? place.withUnit(Zarr.text(axis, "unit", "")) : place;
    }
    if (scope(attributes).get("omero") instanceof JsonObject rendering) {
      place = place.with(RENDERING, rendering.toString());
    }
    return RasterInfo.of(array.dtype(), AxisRoles.ofLetters(name, letters.toString(), axes))
        .withSamples(array.samples())
        .withPlace(place.with(LETTERS, letters.toString()));
  }

  /** Before 0.4 an axis was only a name, and before 0.3 there were always five. */
  private static JsonObject axisEntry(JsonObject multiscale, int k, int rank) {
    JsonElement given = multiscale.get("axes") instanceof JsonArray axes ? axes.get(k) : null;
    if (given instanceof JsonObject entry) {
      return entry;
    }
    String name =
        given == null
            ? ALL_LETTERS.substring(ALL_LETTERS.length() - rank + k)
            : given.getAsString();
    return entry(Character.toUpperCase(name.charAt(0)), "");
  }

  private static JsonObject entry(char letter, String unit) {
    JsonObject entry = new JsonObject();
    entry.addProperty("name", String.valueOf(Character.toLowerCase(letter)));
    entry.addProperty("type", letter == 'T' ? "time" : letter == 'C' ? "channel" : "space");
    if (!unit.isEmpty() && letter != 'T' && letter != 'C') {
      entry.addProperty("unit", unit);
    }
    return entry;
  }

  /** Axes of space come last, so they are known by their place whatever they are called. */
  private static char letter(JsonObject axis, int fromEnd) {
    String name = Zarr.text(axis, "name", "");
    String type =
        Zarr.text(
            axis, "type", name.equals("t") ? "time" : Zarr.isChannel(name) ? "channel" : "space");
    if (type.equals("space") && fromEnd <= Box.AXES) {
      return ALL_LETTERS.charAt(ALL_LETTERS.length() - fromEnd);
    }
    return type.equals("time") ? 'T' : 'C';
  }

  private static void transform(JsonObject holder, double[] scale, double[] shift) {
    if (holder.get(TRANSFORMATIONS) instanceof JsonArray steps) {
      for (JsonElement element : steps) {
        JsonObject step = element.getAsJsonObject();
        for (int k = 0; k < scale.length; k++) {
          double factor = step.has("scale") ? Zarr.numbers(step.get("scale"))[k] : 1;
          double offset = step.has("translation") ? Zarr.numbers(step.get("translation"))[k] : 0;
          scale[k] *= factor;
          shift[k] = shift[k] * factor + offset;
        }
      }
    }
  }

  /** Whether a raster is written as an image: it was read from one, or has a place to keep. */
  static boolean suits(RasterInfo info) {
    return info.place().attribute(LETTERS) != null
        || (info.isPlaced() && !Zarr.isSourceOf(info) && info.shape().length > 1);
  }

  /** The raster with the axes that an image of it has. */
  static RasterInfo arranged(RasterInfo info) {
    if (lettersRead(info) != null) {
      return info;
    }
    List<Axis> axes = new ArrayList<>(info.channelsLast().axes());
    Collections.rotate(axes, info.channels() > 1 ? 1 : 0);
    return info.withAxes(axes);
  }

  /** The letters of the image that was read, less that of the channels if a mask has none. */
  private static @Nullable String lettersRead(RasterInfo info) {
    String read = info.place().attribute(LETTERS);
    if (read == null || read.length() == info.axes().size()) {
      return read;
    }
    return read.length() == info.axes().size() + 1
        ? read.replaceFirst(read.contains("C") ? "C" : "T", "")
        : null;
  }

  private static String letters(RasterInfo arranged) {
    return Objects.requireNonNullElse(
        lettersRead(arranged),
        (arranged.channels() > 1 ? "C" : "") + "ZYX".substring(Box.AXES - arranged.shape().length));
  }

  /** The entries under "axes", whose names the array's dimensions must have too. */
  static List<JsonObject> axisEntries(RasterInfo arranged) {
    Place place = arranged.place();
    return letters(arranged)
        .chars()
        .mapToObj(
            letter -> {
              String read = place.attribute(AXIS + (char) letter);
              return read == null
                  ? entry((char) letter, place.unit())
                  : JsonParser.parseString(read).getAsJsonObject();
            })
        .toList();
  }

  /** The attributes of a group whose one level is the array "0". */
  static JsonObject attributes(RasterInfo arranged, int zarrVersion) {
    String letters = letters(arranged);
    double[] scale = new double[letters.length()];
    double[] shift = new double[letters.length()];
    for (int k = 0; k < scale.length; k++) {
      double[] read = arranged.place().numbers(AXIS + letters.charAt(k) + ".position");
      boolean kept =
          read.length > 0
              && (arranged.axes().get(k).role() != Axis.Role.SPACE || letters.charAt(k) == 'T');
      scale[k] = kept ? read[0] : arranged.axes().get(k).spacing();
      shift[k] = kept ? read[1] : arranged.axes().get(k).origin();
    }
    List<Object> steps =
        List.of(
            ZarrMetadata.object("type", "scale", "scale", scale),
            ZarrMetadata.object("type", "translation", "translation", shift));
    JsonObject multiscale =
        ZarrMetadata.object(
            "axes", axisEntries(arranged),
            "datasets", List.of(ZarrMetadata.object("path", "0", TRANSFORMATIONS, steps)));
    if (zarrVersion == 2) {
      multiscale.addProperty("version", "0.4");
    }
    JsonObject scope = ZarrMetadata.object("multiscales", List.of(multiscale));
    String rendering = arranged.place().attribute(RENDERING);
    if (rendering != null) {
      scope.add("omero", JsonParser.parseString(rendering));
    }
    if (zarrVersion == 2) {
      return scope;
    }
    scope.addProperty("version", "0.5");
    return ZarrMetadata.object("ome", scope);
  }
}
