package dev.specular.internal.images.denoise;

import dev.specular.internal.driver.Goal;
import dev.specular.internal.formats.catalogue.Rasters;
import dev.specular.internal.formats.npy.Box;
import dev.specular.internal.formats.npy.Dtype;
import dev.specular.internal.formats.npy.NpyHeader;
import dev.specular.internal.formats.raster.Raster;
import dev.specular.internal.formats.raster.RasterInfo;
import dev.specular.internal.formats.raster.RasterSource;
import dev.specular.internal.images.operation.Backend;
import dev.specular.internal.images.operation.GridSolution;
import dev.specular.internal.images.operation.Inspection;
import dev.specular.internal.images.operation.ItemOutput;
import dev.specular.internal.images.operation.ItemStatus;
import dev.specular.internal.images.operation.Metric;
import dev.specular.internal.images.operation.Operation;
import dev.specular.internal.images.operation.RasterOptions;
import dev.specular.internal.problem.Objective;
import dev.specular.internal.storage.Storage;
import dev.specular.internal.vision.DenoisingPlan;
import dev.specular.internal.vision.TotalVariation;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;

/** Minimises ½‖x − input‖² + strength × Σ |x_p − x_q|, one channel or component at a time. */
public record Denoising(Storage storage, RasterOptions options, Strength strength, double tolerance)
    implements Operation<Noisy> {
  private static final String NPY = ".npy";

  /** What one solve needs, and what each further channel's values and solution add to it. */
  private static final double BYTES_PER_PIXEL = 200;

  private static final double BYTES_PER_SAMPLE = 17;

  /** An empty Zarr array can declare any size, and measuring it would alone run for hours. */
  private static final long MOST_SAMPLES = 1L << 38;

  @Override
  public String name() {
    return "denoise";
  }

  @Override
  public String cacheKey(Noisy item) {
    // The first release read only part of some TIFFs, so its results for them are not reused.
    String reader = item.source().extension().startsWith(".tif") ? " whole" : "";
    return item.source().stamp()
        + " "
        + strength.text()
        + " "
        + tolerance
        + options.cacheKey()
        + reader;
  }

  @Override
  public Inspection inspect(Noisy item) {
    Raster raster = options.open(storage, item.source());
    String extension = extension(item, raster);
    RasterOptions.requireWritable(item.source(), raster.info(), extension);
    long pixels = raster.whole().size();
    if (pixels > MOST_SAMPLES / raster.info().channels()) {
      throw item.source().error("has more than the limit of 2^38 samples");
    }
    double bytes =
        (BYTES_PER_PIXEL + BYTES_PER_SAMPLE * raster.info().channels()) * (double) pixels;
    return new Inspection(pixels, bytes, extension);
  }

  @Override
  public ItemOutput process(Noisy item, Backend backend) {
    Raster noisy = backend.stage(options.open(storage, item.source()));
    Intensities input = new Intensities(noisy);
    double[] weights = TotalVariation.axisWeights(noisy.shape(), options.info(noisy).spacing());
    InputStatistics statistics = InputStatistics.of(input, backend);
    DenoisingPlan plan =
        backend.map(List.of(input), whole -> plan(whole, weights, statistics)).get(0);
    List<RasterSource> components = new ArrayList<>();
    ItemStatus status = ItemStatus.NOTHING;
    for (int k = 0; k < noisy.info().colours(); k++) {
      NoisyComponent problem = new NoisyComponent(input, plan, k, weights, statistics.hasMissing());
      if (plan.strengths()[k] > 0 && (plan.basis() != null || statistics.varies()[k])) {
        GridSolution solution =
            backend.solve(problem, Goal.of(Objective.PROXIMAL).withTolerance(tolerance));
        components.add(solution.values());
        status = status.plus(solution.status());
      } else {
        components.add((box, only) -> problem.values(box));
      }
    }
    String extension = extension(item, noisy);
    RasterInfo info = outputInfo(noisy, extension);
    // The proximal value leaves out the constant ½‖input‖²; its scale is the whole objective.
    return new ItemOutput(
        info,
        new CleanValues(input, plan.basis(), components, statistics.hasMissing(), info.white()),
        status,
        status.score().scale(),
        Map.of(Metric.NOISE, plan.noise(), Metric.STRENGTH, plan.strengths()[0]),
        List.of(),
        warnings(noisy, plan, extension));
  }

  @Override
  public BufferedImage thumbnail(Noisy item, Path output, Backend backend) {
    Raster noisy = options.open(storage, item.source());
    Raster clean =
        Raster.matching(Rasters.stored(storage, output), noisy.shape())
            .orElseThrow(() -> item.source().error("its shape has changed"));
    return BeforeAndAfter.thumbnail(noisy, clean, backend);
  }

  private DenoisingPlan plan(Intensities input, double[] weights, InputStatistics statistics) {
    RasterInfo info = input.raster().info();
    long[] shape = IntStream.range(0, Box.AXES).mapToLong(info.whole()::extent).toArray();
    return DenoisingPlan.of(
        shape, info.colours(), weights, input::patch, statistics.mixable(), strength.fixed());
  }

  /** A .npy file is never made a PNG, and nor by default is what must keep a no-data value. */
  private String extension(Noisy item, Raster raster) {
    String asked = options.extension(item.source(), raster);
    if (!asked.equals(".png")) {
      return asked;
    }
    if (item.source().extension().equals(NPY)) {
      return NPY;
    }
    return options.format() == null && raster.info().samples().hasNoData() ? ".tif" : asked;
  }

  /** A .npy output holds the solution itself, and any other the input's own type and units. */
  private RasterInfo outputInfo(Raster noisy, String extension) {
    RasterInfo info = noisy.info().isPlaced() ? noisy.info() : options.info(noisy);
    if (!extension.equals(NPY)) {
      return info;
    }
    return (info.isBare() ? info : info.channelsLast()).like(Dtype.FLOAT64, info.channels());
  }

  private List<String> warnings(Raster noisy, DenoisingPlan plan, String extension) {
    RasterInfo info = noisy.info();
    List<String> warnings = new ArrayList<>();
    strength.advice(plan.noise()).ifPresent(warnings::add);
    long[] shape = info.shape();
    if (info.isBare() && info.channelAxis() < 0 && shape.length == Box.AXES) {
      boolean last = shape[2] == 3 || shape[2] == 4;
      if (last || (shape[0] == 3 && shape[1] > 4)) {
        warnings.add(
            "its shape "
                + NpyHeader.tuple(shape)
                + " was taken for a volume; if an axis is colour, add --channel-axis "
                + (last ? -1 : 0));
      }
    }
    options.lostPlace(info, extension).ifPresent(warnings::add);
    return warnings.stream().map(warning -> noisy.name() + ": " + warning).toList();
  }
}
