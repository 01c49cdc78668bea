package dev.specular.internal.batch;

import dev.specular.internal.codec.Image;
import java.io.Serializable;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * What a batch does to each item. Methods run on executors unless they take a Spark context. An
 * {@link dev.specular.internal.io.InputException} fails its item alone.
 */
public interface Operation<T extends Item> extends Serializable {
  /** The command's name. */
  String name();

  /** Text that changes whenever anything that the item's result depends on does. */
  String recipe(T item);

  /** The item's size, found without decoding it. */
  long pixels(T item);

  /** This operation with whatever it has to learn from the whole set to do the pending items. */
  default Operation<T> preparedFor(JavaSparkContext spark, List<T> pending) {
    return this;
  }

  /** Solves an item within the calling task. */
  Solution solve(T item);

  /** A small opaque 8-bit picture that shows what was done. */
  Image thumbnail(T item, Path output);
}
