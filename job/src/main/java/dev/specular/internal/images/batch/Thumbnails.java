package dev.specular.internal.images.batch;

import dev.specular.internal.images.operation.Backend;
import dev.specular.internal.images.operation.Item;
import dev.specular.internal.images.operation.LocalBackend;
import dev.specular.internal.images.report.Thumbnail;
import dev.specular.internal.images.state.BatchFolder;
import dev.specular.internal.images.state.ItemResult;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FileStatus;

/** The report's pictures: a bounded number, drawn by executors and kept between runs. */
record Thumbnails<T extends Item>(ItemRunner<T> runner, Placement placement) {
  private static final String FOLDER = "thumbnails";

  /** {@code works} has every image that did not fail. */
  List<Thumbnail> of(List<ItemResult> rows, Map<String, Work<T>> works) {
    BatchFolder folder = runner.folder();
    Set<String> unused = new HashSet<>();
    for (FileStatus entry : folder.storage().list(folder.file(FOLDER))) {
      unused.add(FOLDER + "/" + entry.getPath().getName());
    }
    Map<String, Thumbnail> shown = new LinkedHashMap<>();
    List<Work<T>> small = new ArrayList<>();
    for (int index : Thumbnail.choose(rows)) {
      Work<T> work = Objects.requireNonNull(works.get(rows.get(index).image()));
      String name = name(runner, work);
      shown.put(name, new Thumbnail(rows.get(index), name));
      if (unused.remove(name)) {
        continue;
      }
      if (!placement.takesCluster(work, runner.digest(work), false)) {
        small.add(work);
      } else if (!placement.onCluster(work, runner.digest(work), on -> draw(runner, work, on))) {
        shown.remove(name);
      }
    }
    List<Boolean> drawn = drawInTasks(placement.backend(), runner, small);
    IntStream.range(0, small.size())
        .filter(i -> !drawn.get(i))
        .forEach(i -> shown.remove(name(runner, small.get(i))));
    unused.stream()
        .filter(name -> name.matches(".*/[0-9a-f-]{36}\\.jpg"))
        .forEach(name -> folder.storage().delete(folder.file(name)));
    return List.copyOf(shown.values());
  }

  /** Static, so that the tasks' closure does not take the Spark context along. */
  private static <T extends Item> List<Boolean> drawInTasks(
      Backend cluster, ItemRunner<T> runner, List<Work<T>> works) {
    return cluster.map(works, work -> draw(runner, work, new LocalBackend()));
  }

  private static <T extends Item> boolean draw(ItemRunner<T> runner, Work<T> work, Backend on) {
    return runner.draw(work, runner.folder().file(name(runner, work)), on);
  }

  private static <T extends Item> String name(ItemRunner<T> runner, Work<T> work) {
    return FOLDER + "/" + runner.digest(work) + ".jpg";
  }
}
