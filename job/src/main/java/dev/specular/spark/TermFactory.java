package dev.specular.spark;

import dev.specular.SetFunction;
import java.io.Serializable;
import org.apache.spark.sql.Row;

/** Makes a term of your own from a row. It runs on the executors. */
@FunctionalInterface
public interface TermFactory extends Serializable {
  /** The row's function, whose member k is entry k of the row's column {@code elements}. */
  SetFunction create(Row row);
}
