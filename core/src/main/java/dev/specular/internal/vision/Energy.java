package dev.specular.internal.vision;

import dev.specular.internal.problem.Model;
import dev.specular.internal.problem.Regions;
import dev.specular.internal.terms.TermList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The function whose minimiser is a picture's mask: colour and place costs for pixels,
 * contrast-sensitive edges, and a region term for each superpixel. Costs are in nats. They are
 * computed for any rows on demand, so the energy of a huge picture need never be held whole.
 */
public final class Energy {
  public static final int DEFAULT_SUPERPIXELS = 500;

  private static final double SMOOTHNESS = 0.06;

  /** What it costs a lone pixel to differ from a superpixel of the mean size. */
  private static final double REGION_STRENGTH = 1;

  /** Beyond this many cells from a rough mask's outline, a pixel's side is no longer in doubt. */
  private static final double OUTLINE_REACH = 20;

  /** A model's soft mask is trusted no further than this, so that colours can overrule it. */
  private static final double LEAST_PROBABILITY = 0.1;

  private final Sketch sketch;
  private final byte[] pins;
  private final ColourModel colours;
  private final double[] placeCosts;
  private final float @Nullable [] probabilities;
  private final Smoothness smoothness;
  private final @Nullable Superpixels superpixels;

  private Energy(
      Sketch sketch,
      byte[] pins,
      ColourModel colours,
      double[] placeCosts,
      float @Nullable [] probabilities,
      int superpixels) {
    this.sketch = sketch;
    this.pins = pins;
    this.colours = colours;
    this.placeCosts = placeCosts;
    this.probabilities = probabilities;
    this.smoothness = Smoothness.of(sketch.picture(), SMOOTHNESS);
    this.superpixels = superpixels == 0 ? null : new Superpixels(sketch.picture(), superpixels);
  }

  /** The energy under hints that {@link Hints#locateObject locate the object}. */
  public static Energy of(Picture picture, Hints hints, int superpixels) {
    Sketch sketch = Sketch.of(picture);
    byte[] pins = hints.pins(picture);
    Draft draft = Draft.of(sketch, hints, pins);
    Palette palette = draft.palette(sketch);
    ColourModel colours = ColourModel.ofPicture(palette.object(), palette.background());
    return new Energy(
        sketch, pins, colours, placeCosts(sketch, draft), hints.probabilities(), superpixels);
  }

  /** The energy under colours learned elsewhere. Of the hints, only the pins count. */
  public static Energy of(Picture picture, Hints hints, ColourModel colours, int superpixels) {
    Sketch sketch = Sketch.of(picture);
    return new Energy(
        sketch, hints.pins(picture), colours, new double[sketch.size()], null, superpixels);
  }

  public Picture picture() {
    return sketch.picture();
  }

  public Model model() {
    Picture picture = picture();
    TermList terms = TermList.EMPTY;
    if (superpixels != null) {
      int[] regions = regions(0, picture.height());
      terms = Regions.of(regions.length, p -> regions[p], regionWeight());
    }
    return new Model(unary(0, picture.height()), smoothness.cuts(picture), terms);
  }

  /** The cost of putting each pixel of some rows in the mask; infinite under a pin. */
  public double[] unary(int top, int bottom) {
    int width = picture().width();
    double[] unary = new double[(bottom - top) * width];
    for (int y = top, at = 0; y < bottom; y++) {
      float[] colour = colours.costs(picture(), y * width, (y + 1) * width);
      for (int x = 0, p = y * width; x < width; x++, p++) {
        double cost = colour[x] + sketch.interpolate(placeCosts, x, y);
        cost += probabilities == null ? 0 : oddsAgainst(probabilities[p]);
        unary[at++] = Hints.pinned(pins[p], cost);
      }
    }
    return unary;
  }

  public Smoothness smoothness() {
    return smoothness;
  }

  /** 0 if there are no superpixels. */
  public double regionWeight() {
    return superpixels == null ? 0 : REGION_STRENGTH * superpixels.count() / picture().size();
  }

  /** The superpixel of each pixel in some rows, from 1; all 0 if there are none. */
  public int[] regions(int top, int bottom) {
    if (superpixels == null) {
      return new int[(bottom - top) * picture().width()];
    }
    int[] labels = superpixels.labels(picture(), top, bottom);
    Arrays.setAll(labels, p -> labels[p] + 1);
    return labels;
  }

  /** The draft's own costs, and a nat more for each cell that a pixel lies beyond its outline. */
  private static double[] placeCosts(Sketch sketch, Draft draft) {
    boolean[] mask = draft.mask();
    Geodesics plane = Geodesics.overPlane(sketch.cells());
    double[] toObject = plane.from(p -> mask[p]);
    double[] toBackground = plane.from(p -> !mask[p]);
    double[] costs = new double[mask.length];
    Arrays.setAll(
        costs,
        p -> {
          double depth = Math.min(toObject[p] + toBackground[p], OUTLINE_REACH) - 0.5;
          return draft.costs()[p] + (mask[p] ? -depth : depth);
        });
    return costs;
  }

  private static double oddsAgainst(double probability) {
    double trusted = Math.max(LEAST_PROBABILITY, Math.min(1 - LEAST_PROBABILITY, probability));
    return StrictMath.log((1 - trusted) / trusted);
  }
}
