package dev.specular.internal.vision;

import java.io.Serializable;
import java.util.List;

/** What a colour says about object and background: a Gaussian mixture for each. */
public final class ColourModel implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int COMPONENTS_FOR_PICTURE = 5;
  private static final int COMPONENTS_FOR_SET = 16;

  /** Every component is blurred by this share of the variance of all colours. */
  private static final double NOISE = 0.003;

  /** A few samples cannot make any colour surer than this many nats. */
  private static final float SUREST = 5;

  private final Mixture object;
  private final Mixture background;

  private ColourModel(Samples object, Samples background, int components) {
    double noise = 1 + NOISE * Samples.pooled(List.of(object, background)).variance();
    this.object = Mixture.fit(object, components, noise);
    this.background = Mixture.fit(background, components, noise);
  }

  static ColourModel ofPicture(Samples object, Samples background) {
    return new ColourModel(object, background, COMPONENTS_FOR_PICTURE);
  }

  /** One model for a whole set of pictures, from the palettes of some. */
  public static ColourModel ofSet(List<Palette> palettes) {
    return new ColourModel(
        Samples.pooled(palettes.stream().map(Palette::object).toList()),
        Samples.pooled(palettes.stream().map(Palette::background).toList()),
        COMPONENTS_FOR_SET);
  }

  /** The log-odds against the object for a run of pixels. A side without samples never wins. */
  float[] costs(Picture picture, int from, int to) {
    Samples run = Samples.run(picture, from, to);
    float[] costs = object.costs(run);
    float[] against = background.costs(run);
    for (int i = 0; i < costs.length; i++) {
      costs[i] = Math.max(-SUREST, Math.min(SUREST, costs[i] - against[i]));
    }
    return costs;
  }
}
