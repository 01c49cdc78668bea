package dev.specular.internal.minimize;

import dev.specular.internal.grids.GridFolder;
import dev.specular.internal.io.InputException;
import dev.specular.internal.io.Storage;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;

/** Tells which format a problem is in. */
public final class Problems {
  private Problems() {}

  public static StoredProblem open(
      JavaSparkContext spark, Storage storage, Path path, GridFolder.Options gridOptions) {
    FileStatus status = storage.status(path);
    if (status == null) {
      throw new InputException(Storage.display(path), "no such file or folder");
    }
    return new GridProblem(spark, storage, new GridFolder(storage, path, gridOptions));
  }
}
