package dev.specular.internal.denoise;

import dev.specular.internal.batch.Operation;
import dev.specular.internal.batch.Solution;
import dev.specular.internal.certificate.Certificate;
import dev.specular.internal.certificate.Score;
import dev.specular.internal.codec.Image;
import dev.specular.internal.codec.ImageFile;
import dev.specular.internal.denoise.CleanImage.Channel;
import dev.specular.internal.driver.Ending;
import dev.specular.internal.driver.Goal;
import dev.specular.internal.driver.Outcome;
import dev.specular.internal.io.Storage;
import dev.specular.internal.npy.Dtype;
import dev.specular.internal.npy.NpyFile;
import dev.specular.internal.npy.NpyHeader;
import dev.specular.internal.problem.Model;
import dev.specular.internal.terms.TermList;
import dev.specular.internal.tuned.Auto;
import dev.specular.internal.util.Workers;
import dev.specular.internal.vision.Picture;
import dev.specular.internal.vision.TotalVariation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.fs.Path;

/** Minimises ½‖x − input‖² + strength × Σ |x_p − x_q|, one channel at a time. */
public record Denoising(Storage storage, double strength, double tolerance)
    implements Operation<Noisy> {
  @Override
  public String name() {
    return "denoise";
  }

  @Override
  public String recipe(Noisy item) {
    return item.source().stamp() + " " + strength + " " + tolerance;
  }

  @Override
  public long pixels(Noisy item) {
    if (!item.source().isArray()) {
      return image(item).pixels();
    }
    long cells = array(item).whole().size();
    if (cells == 0) {
      throw item.source().error("the array is empty");
    }
    return cells;
  }

  @Override
  public Solution solve(Noisy item) {
    return item.source().isArray() ? solveArray(array(item)) : solveImage(item);
  }

  @Override
  public Image thumbnail(Noisy item, Path output) {
    return new Image(BeforeAndAfter.thumbnail(storage, item, output), null, 8);
  }

  private Solution solveArray(NpyFile file) {
    Outcome outcome = denoise(NoisyArray.intensities(file, file.whole()), file.whole().extents());
    double[] x = outcome.certificate().x();
    Storage.Content content =
        out -> {
          out.write(NpyHeader.bytes(Dtype.FLOAT64, file.shape()));
          NpyFile.writeReals(out, x, 0, x.length);
        };
    return solution(content, outcome.ending(), outcome.certificate().score());
  }

  private Solution solveImage(Noisy item) {
    Image image = image(item).read();
    Picture picture = image.picture();
    List<Channel> channels = new ArrayList<>();
    Score score = Score.ZERO;
    Ending ending = Ending.OPTIMAL;
    for (char[] plane : picture.planes()) {
      double[] noisy = CleanImage.channelOf(picture, plane).rows(0, picture.height());
      Outcome outcome = denoise(noisy, picture.height(), picture.width());
      double[] x = outcome.certificate().x();
      channels.add(
          (top, bottom) -> Arrays.copyOfRange(x, top * picture.width(), bottom * picture.width()));
      score = score.plus(outcome.certificate().score());
      ending = ending == Ending.OPTIMAL ? outcome.ending() : ending;
    }
    CleanImage clean = new CleanImage(image, channels);
    return solution(item.npy() ? clean.npy() : clean.png(), ending, score);
  }

  private Outcome denoise(double[] noisy, int... extents) {
    Model model =
        new Model(
            Certificate.negated(noisy), TotalVariation.cuts(extents, strength), TermList.EMPTY);
    return Auto.solve(model, Goal.of(true).withTolerance(tolerance), Workers.ALONE);
  }

  /** The proximal value leaves out the constant ½‖input‖²; its scale is the whole objective. */
  private static Solution solution(Storage.Content content, Ending ending, Score score) {
    return new Solution(content, ending, score.scale(), score.gap(), Double.NaN);
  }

  private ImageFile image(Noisy item) {
    return new ImageFile(storage, item.source().path());
  }

  private NpyFile array(Noisy item) {
    return NpyFile.open(storage, item.source().path());
  }
}
