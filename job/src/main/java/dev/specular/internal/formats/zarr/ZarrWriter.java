package dev.specular.internal.formats.zarr;

import com.github.luben.zstd.Zstd;
import dev.specular.internal.formats.npy.Box;
import dev.specular.internal.formats.raster.Packer;
import dev.specular.internal.formats.raster.RasterInfo;
import dev.specular.internal.formats.raster.RasterSource;
import dev.specular.internal.formats.raster.ReadAhead;
import dev.specular.internal.formats.raster.Region;
import dev.specular.internal.formats.raster.SampleFormat;
import dev.specular.internal.formats.raster.Tasks;
import dev.specular.internal.storage.Storage;
import dev.specular.internal.storage.StorageException;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.UUID;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * Writes a Zarr array with zstd chunks, in the version that was read, or else 3. Tasks fill a
 * hidden folder, which then takes the array's name.
 */
public final class ZarrWriter implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int CHUNK_CELLS = 1 << 18;

  private final Storage storage;
  private final Path array;
  private final RasterInfo info;
  private final SampleFormat samples;
  private final ZarrMetadata metadata;

  /** The extents of a chunk along a box's axes, then the channels. */
  private final int[] chunk = {1, 1, 1, 1};

  private ZarrWriter(Storage storage, Path array, RasterInfo info, boolean image) {
    this.storage = storage;
    this.array = array;
    this.info = info;
    samples = info.samples().unscaled().littleEndian();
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
    int version = "2".equals(info.place().attribute(Zarr.VERSION)) ? 2 : 3;
    metadata = new ZarrMetadata(info, samples, version, storedChunk(), image);
  }

  public static void write(
      Storage storage, Path path, RasterInfo info, RasterSource source, Tasks tasks) {
    Path partial = Storage.child(path.getParent(), "." + UUID.randomUUID() + Storage.PARTIAL);
    boolean image = OmeZarr.suits(info);
    ZarrWriter writer =
        image
            ? new ZarrWriter(storage, new Path(partial, "0"), OmeZarr.arranged(info), true)
            : new ZarrWriter(storage, partial, info, false);
    try {
      tasks.run(writer.parts(), part -> writer.writePart(part, source));
      writer.metadata.writeArray(storage, writer.array);
      if (image) {
        writer.metadata.writeGroup(storage, partial);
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
              if (metadata.fillMarksMissing() || !Arrays.equals(bytes, new byte[bytes.length])) {
                long[] stored =
                    Arrays.stream(info.boxAxes()).mapToLong(k -> k < 0 ? 0 : origin[k]).toArray();
                String key =
                    ZarrArray.key(metadata.version() == 2 ? "" : "c/", "/", stored, storedChunk());
                storage.write(
                    Storage.child(array, key),
                    out -> out.write(Zstd.compress(bytes, ZarrMetadata.LEVEL)));
              }
            });
  }

  private int[] storedChunk() {
    return Arrays.stream(info.boxAxes()).map(axis -> axis < 0 ? 1 : chunk[axis]).toArray();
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
}
