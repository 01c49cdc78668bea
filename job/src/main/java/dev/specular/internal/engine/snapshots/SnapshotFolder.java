package dev.specular.internal.engine.snapshots;

import dev.specular.internal.blocks.layout.Block;
import dev.specular.internal.blocks.protocol.BlockState;
import dev.specular.internal.blocks.protocol.StateReader;
import dev.specular.internal.problem.Objective;
import dev.specular.internal.storage.InputException;
import dev.specular.internal.storage.Json;
import dev.specular.internal.storage.Storage;
import dev.specular.internal.storage.StorageException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * A folder of snapshots, each a folder {@code round-NNNNNN} with a file for every block. Its
 * manifest is written last and alone makes it count, so nothing relies on renaming a folder.
 */
public final class SnapshotFolder implements Serializable {
  private static final long serialVersionUID = 1;
  private static final String PREFIX = "round-";

  /** The newest, and one to fall back on. */
  private static final int KEPT = 2;

  private static final int LONGEST_NOTE = 1024;

  private final Storage storage;
  private final Path root;

  public SnapshotFolder(Storage storage, Path root) {
    this.storage = storage;
    this.root = root;
  }

  public String name() {
    return Storage.display(root);
  }

  /** The rounds that have a folder, whole or not, the newest first. */
  public List<Integer> rounds() {
    return storage.list(root).stream()
        .map(entry -> entry.getPath().getName())
        .filter(name -> name.matches(PREFIX + "[0-9]{6,9}"))
        .map(name -> Integer.valueOf(name.substring(PREFIX.length())))
        .sorted(Comparator.reverseOrder())
        .toList();
  }

  /**
   * A snapshot's manifest, or null, with the reason given to {@code damage}, if it is not whole.
   */
  public @Nullable Manifest manifest(int round, Consumer<String> damage) {
    Path file = new Path(folder(round), Manifest.FILE);
    Json json;
    try {
      json = Json.read(storage, file);
      if (!Manifest.isIntact(json) || json.integer("round") != round) {
        throw new InputException(Storage.display(file), "its checksum does not match");
      }
    } catch (InputException torn) {
      damage.accept(String.valueOf(torn.getMessage()));
      return null;
    }
    return Manifest.parse(Storage.display(file), json);
  }

  /** The manifest of the newest snapshot that has a whole one, or null. */
  public @Nullable Manifest newestManifest() {
    for (int round : rounds()) {
      Manifest manifest = manifest(round, damage -> {});
      if (manifest != null) {
        return manifest;
      }
    }
    return null;
  }

  /** Leaves a short text beside the snapshots. */
  public void writeNote(String name, String text) {
    storage.writeText(new Path(root, name), text);
  }

  /** What {@link #writeNote} left, or null. */
  public @Nullable String readNote(String name) {
    Path file = new Path(root, name);
    return storage.exists(file)
        ? new String(storage.readBytes(file, LONGEST_NOTE), StandardCharsets.UTF_8)
        : null;
  }

  /** Deletes notes, and the folder if they were all it held. */
  public void deleteNotes(String... names) {
    boolean any = false;
    for (FileStatus entry : storage.list(root)) {
      if (List.of(names).contains(entry.getPath().getName())) {
        storage.delete(entry.getPath());
        any = true;
      }
    }
    if (any && storage.list(root).isEmpty()) {
      storage.delete(root);
    }
  }

  /** Clears the way for a snapshot, in case a killed run left part of one. */
  public void begin(int round) {
    storage.delete(new Path(folder(round), Manifest.FILE));
    storage.delete(folder(round));
  }

  public void writeBlock(int round, int number, long fingerprint, BlockState state) {
    storage.write(file(round, number), out -> StateCodec.write(out, round, fingerprint, state));
  }

  /** Throws {@link InputException} if the file is missing or damaged. */
  public <S> S readBlock(
      int round,
      int number,
      long fingerprint,
      Block block,
      Objective objective,
      StateReader.Format<S> format) {
    Path file = file(round, number);
    try (InputStream in = storage.open(file)) {
      return StateCodec.read(
          Storage.display(file), in, round, fingerprint, block, objective, format);
    } catch (FileNotFoundException lost) {
      throw new InputException(Storage.display(file), "it is missing");
    } catch (StorageException failure) {
      if (failure.isCorruption()) {
        throw new InputException(Storage.display(file), "it is unreadable");
      }
      throw failure;
    } catch (IOException failure) {
      throw new StorageException("read", file, failure);
    }
  }

  /** Completes a snapshot whose blocks are all written, and only then deletes older ones. */
  public void commit(Manifest manifest) {
    int round = manifest.round();
    Json.write(storage, new Path(folder(round), Manifest.FILE), manifest.toJson());
    int whole = 0;
    for (int other : rounds()) {
      boolean counts = other <= round && storage.exists(new Path(folder(other), Manifest.FILE));
      if (!counts || ++whole > KEPT) {
        begin(other);
      }
    }
  }

  /** Deletes every snapshot, and the folder if they were all it held. */
  public void clear() {
    rounds().forEach(this::begin);
    if (storage.list(root).isEmpty()) {
      storage.delete(root);
    }
  }

  private Path folder(int round) {
    return new Path(root, String.format(Locale.ROOT, "%s%06d", PREFIX, round));
  }

  private Path file(int round, int number) {
    return new Path(folder(round), String.format(Locale.ROOT, "block-%05d.bin", number));
  }
}
