package dev.specular.internal.formats.raster;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Where a raster lies in the world, beyond its spacing.
 *
 * @param unit of the spacing and the origin, in OME's words, such as "micrometer"; or empty
 * @param attributes what a format says of the position in its own terms, such as a NIfTI affine or
 *     GeoTIFF keys. Only that format reads them, to write them again. A key starts with the
 *     format's name, after {@link #OF_SAMPLES} or {@link #ON_MAP} if either applies.
 */
public record Place(String unit, Map<String, String> attributes) implements Serializable {
  public static final Place NOWHERE = new Place("", new TreeMap<>());

  /** Starts the key of what describes the values, and so is not handed on to a mask. */
  public static final String OF_SAMPLES = "samples.";

  /** Starts the key of what lays a plane on a map, and so holds for a stack of such planes too. */
  public static final String ON_MAP = "map.";

  Place ofStack() {
    Map<String, String> kept = new TreeMap<>(attributes);
    kept.keySet().removeIf(key -> !key.startsWith(ON_MAP));
    return new Place(unit, kept);
  }

  Place ofCellsOnly() {
    Map<String, String> kept = new TreeMap<>(attributes);
    kept.keySet().removeIf(key -> key.startsWith(OF_SAMPLES));
    return new Place(unit, kept);
  }

  public Place withUnit(String name) {
    return new Place(name, attributes);
  }

  public Place with(String key, String value) {
    TreeMap<String, String> more = new TreeMap<>(attributes);
    more.put(key, value);
    return new Place(unit, more);
  }

  public Place with(String key, double[] numbers) {
    return with(
        key, Arrays.stream(numbers).mapToObj(Double::toString).collect(Collectors.joining(" ")));
  }

  /** The numbers that were kept under a key; none if it is absent. */
  public double[] numbers(String key) {
    String text = attributes.getOrDefault(key, "");
    return text.isEmpty()
        ? new double[0]
        : Arrays.stream(text.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  public @Nullable String attribute(String key) {
    return attributes.get(key);
  }
}
