package dev.specular.internal.minimize;

import com.google.gson.JsonObject;
import dev.specular.internal.blocks.Fragment;
import dev.specular.internal.grids.GridFolder;
import dev.specular.internal.grids.GridWriter;
import dev.specular.internal.grids.Tiles;
import dev.specular.internal.grids.Tiling;
import dev.specular.internal.io.OutputFolder;
import dev.specular.internal.io.Storage;
import dev.specular.internal.problem.Model;
import dev.specular.internal.rounds.Layout;
import dev.specular.internal.rounds.Solved;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/** A folder of NumPy files. */
record GridProblem(JavaSparkContext spark, Storage storage, GridFolder grid)
    implements StoredProblem {

  @Override
  public double workingBytes(boolean proximal) {
    return Tiles.workingBytes(grid, proximal);
  }

  @Override
  public double storedBytes() {
    return Tiles.storedBytes(grid);
  }

  @Override
  public JavaRDD<Fragment> fragments(int blocks) {
    return Tiles.fragments(spark, grid, new Tiling(grid.shape(), blocks));
  }

  @Override
  public Model model() {
    return Tiles.model(grid);
  }

  @Override
  public void write(Layout layout, Solved solved, OutputFolder out, Outputs outputs) {
    Tiling tiling = new Tiling(grid.shape(), layout.outline().blocks());
    GridWriter writer = new GridWriter(storage, grid.shape(), tiling, out.scratch());
    writer.writeSolution(solved, out.path(), outputs.proximal());
    if (outputs.certificate()) {
      writer.writeCertificate(layout, solved, out.file(CERTIFICATE), grid.regionWeight() > 0);
    }
  }

  @Override
  public JsonObject describe() {
    JsonObject json = new JsonObject();
    json.addProperty("kind", "grid");
    json.addProperty("cut_weight", grid.cutWeight());
    json.addProperty("regions", grid.regionsName());
    json.addProperty("region_weight", grid.regionWeight());
    return json;
  }
}
