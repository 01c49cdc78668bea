package dev.specular.internal.images.hints;

import dev.specular.internal.formats.npy.Box;
import dev.specular.internal.formats.raster.Raster;
import dev.specular.internal.formats.raster.RasterInfo;
import dev.specular.internal.images.operation.Backend;
import dev.specular.internal.storage.InputException;
import dev.specular.internal.vision.ClassScores;
import dev.specular.internal.vision.HintedImage;
import java.io.Serializable;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;

/**
 * A model's output: a soft mask of one object, or scores for each class.
 *
 * @param classes the number of classes; 0 for a soft mask, which has background and object
 */
public record Probabilities(Planes planes, int classes) implements Serializable {
  /** A mask of 8 bits that stays below this may hold class numbers. */
  private static final int FAINT = 32;

  /** Reads a probability for each label and pixel. */
  @FunctionalInterface
  public interface Planes extends Serializable {
    float[][] read(Box box);
  }

  public static Probabilities of(Raster file, Backend backend, Consumer<String> warnings) {
    MaskPlane plane = mayBeMask(file.info()) ? MaskPlane.ofShades(file, backend) : null;
    if (plane == null || addsUpToOne(file, backend)) {
      return ofScores(file, backend);
    }
    if (plane.kind() == MaskPlane.Kind.COLOUR) {
      throw new InputException(file.name(), "is in colour, and probabilities must be grey");
    }
    double greatest = plane.histogram(backend).greatest();
    if (plane.raster().info().palette() != null && greatest > 1) {
      return ofClassNumbers(plane, backend);
    }
    double top = certainty(plane.raster(), greatest);
    if (top > 1 && greatest < FAINT) {
      warnings.accept(
          file.name()
              + ": no value is above "
              + (int) greatest
              + " of 255, so it shows no object; class numbers belong in a palette image");
    }
    return new Probabilities(box -> softMask(plane, top, box), 0);
  }

  /** How many labels a file calls for, as far as its header tells. */
  public static int declaredLabels(RasterInfo info) {
    return mayBeMask(info) && MaskPlane.mayBeIn(info) ? 2 : info.channels();
  }

  private static boolean mayBeMask(RasterInfo info) {
    return (!info.isBare() && info.shape().length < Box.AXES) || info.colours() == 1;
  }

  /** Writers call any three or four bands of bytes colours and alpha, also if they are scores. */
  private static boolean addsUpToOne(Raster file, Backend backend) {
    return file.info().channels() > 2
        && !backend
            .map(Windows.tiles(file), box -> addsUpTo(file.info().white(), file.read(box)))
            .contains(false);
  }

  /** Each plane may be rounded by a unit, and a missing value tells nothing. */
  private static boolean addsUpTo(double total, double[][] planes) {
    for (int p = 0; p < planes[0].length; p++) {
      double sum = 0;
      for (double[] plane : planes) {
        sum += plane[p];
      }
      if (Math.abs(sum - total) > planes.length) {
        return false;
      }
    }
    return true;
  }

  /** Whole numbers run up to 1, 255 or 65535, whichever is the least that holds them all. */
  private static double certainty(Raster file, double greatest) {
    RasterInfo info = file.info();
    if (info.dtype().isFloating() || info.samples().isScaled() || greatest <= 1) {
      return 1;
    }
    return greatest <= 255 ? 255 : info.white() > 1 ? info.white() : 0xFFFF;
  }

  private static float[][] softMask(MaskPlane plane, double top, Box box) {
    double[] values = plane.read(box);
    boolean mayBeMissing = plane.raster().info().samples().hasNoData();
    for (int p = 0; p < values.length; p++) {
      values[p] = mayBeMissing && Double.isNaN(values[p]) ? top / 2 : values[p];
      if (!(values[p] >= 0 && values[p] <= top)) {
        throw errorAt(
            plane.raster(), box, p, 0, values[p] + " is not a probability between 0 and 1");
      }
    }
    return ClassScores.ofSoftMask(values, top);
  }

  /** The last index of a palette is void by convention, and says nothing. */
  private static Probabilities ofClassNumbers(MaskPlane plane, Backend backend) {
    int classes =
        1
            + (int)
                Arrays.stream(plane.histogram(backend).values())
                    .filter(index -> index < HintedImage.MOST_LABELS)
                    .reduce(1, Math::max);
    return new Probabilities(
        box -> {
          double[] indices = plane.read(box);
          float[][] planes = new float[classes][indices.length];
          for (int p = 0; p < indices.length; p++) {
            if (indices[p] < classes) {
              planes[(int) indices[p]][p] = 1;
            }
          }
          return planes;
        },
        classes);
  }

  private static Probabilities ofScores(Raster file, Backend backend) {
    int classes = file.info().channels();
    if (classes > HintedImage.MOST_LABELS) {
      throw new InputException(
          file.name(), "has more than the limit of " + HintedImage.MOST_LABELS + " classes");
    }
    List<double[]> ranges = backend.map(Windows.tiles(file), box -> range(file.read(box)));
    double least = ranges.stream().mapToDouble(range -> range[0]).min().orElseThrow();
    double greatest = ranges.stream().mapToDouble(range -> range[1]).max().orElseThrow();
    boolean logits = ClassScores.areLogits(least, greatest, certainty(file, greatest));
    return new Probabilities(box -> normalised(file, logits, box), classes);
  }

  private static double[] range(double[][] planes) {
    DoubleSummaryStatistics range =
        Arrays.stream(planes)
            .flatMapToDouble(Arrays::stream)
            .filter(score -> !Double.isNaN(score))
            .summaryStatistics();
    return new double[] {range.getMin(), range.getMax()};
  }

  private static float[][] normalised(Raster file, boolean logits, Box box) {
    double[][] scores = file.read(box);
    boolean mayBeMissing = file.info().samples().hasNoData();
    for (int c = 0; c < scores.length; c++) {
      for (int p = 0; p < scores[c].length; p++) {
        scores[c][p] = mayBeMissing && Double.isNaN(scores[c][p]) ? 0 : scores[c][p];
        if (!(scores[c][p] < Double.POSITIVE_INFINITY)) {
          throw errorAt(file, box, p, c, scores[c][p] + " is not a score");
        }
      }
    }
    return ClassScores.probabilities(scores, logits);
  }

  /** The index is that in the stored array, with any axes of length 1. */
  private static InputException errorAt(
      Raster file, Box box, int offset, int channel, String cause) {
    long[] index =
        Arrays.stream(file.info().boxAxes())
            .mapToLong(
                axis -> axis < 0 ? 0 : axis == Box.AXES ? channel : box.coordinate(offset, axis))
            .toArray();
    return new InputException(file.name() + ", index " + Arrays.toString(index), cause);
  }
}
