package dev.specular.internal.blocks;

import dev.specular.internal.certificate.Auditor;
import dev.specular.internal.certificate.Certificate;
import dev.specular.internal.certificate.Ladder;
import dev.specular.internal.certificate.Levels;
import dev.specular.internal.certificate.Score;
import dev.specular.internal.problem.Model;
import dev.specular.internal.util.Numbering;
import java.io.Serializable;
import java.util.Objects;

/** A rule by which each block reads its part of one primal point off its state. */
public sealed interface Reading extends Serializable {

  /** The block's part of the point, and of its score. */
  Certificate certify(View view);

  default Score score(View view) {
    return certify(view).score();
  }

  default boolean[] set(View view) {
    return certify(view).set();
  }

  /** The blocks' half of the greedy pass. */
  static Levels levels(View view, Ladder ladder, Scheme scheme) {
    double[] x = estimate(view, view.residual(), ladder, scheme);
    return view.block().auditor().levels(x, new int[x.length]);
  }

  /** x = −s, except on shared elements, where the blocks' consensus is steadier. */
  private static double[] estimate(View view, double[] s, Ladder ladder, Scheme scheme) {
    double[] x = Certificate.negated(s);
    if (scheme != Scheme.AVERAGING) {
      view.block().setShared(x, Coupling.consensus(view));
    }
    return ladder.round(x, view.block().model);
  }

  /** The set that the blocks have been working on. */
  record Labels() implements Reading {
    @Override
    public Certificate certify(View view) {
      return Certificate.ofSet(
          view.block().auditor(), view.labels(), view.state().dual(), view.residual());
    }

    @Override
    public boolean[] set(View view) {
      return view.labels();
    }

    @Override
    public Score score(View view) {
      Score resting = view.state().restingScore();
      return resting != null && view.agrees() ? resting : certify(view).score();
    }
  }

  /** The best set of an earlier round, against the present dual point. */
  record Kept() implements Reading {
    @Override
    public Certificate certify(View view) {
      boolean[] kept = Objects.requireNonNull(view.state().kept());
      return Certificate.ofSet(view.block().auditor(), kept, view.state().dual(), view.residual());
    }
  }

  /** The level set that the driver's greedy pass chose. */
  record LevelSet(Ladder ladder, Scheme scheme, double lowest) implements Reading {
    @Override
    public Certificate certify(View view) {
      double[] s = view.residual();
      double[] x = estimate(view, s, ladder, scheme);
      double[] unary = view.block().model.unary();
      boolean[] in = new boolean[x.length];
      for (int i = 0; i < x.length; i++) {
        in[i] = Double.isInfinite(unary[i]) ? unary[i] < 0 : x[i] >= lowest;
      }
      return Certificate.ofSet(view.block().auditor(), in, view.state().dual(), s);
    }
  }

  /** The driver's isotonic improvement: a new value for each level. */
  record Improved(Ladder ladder, Scheme scheme, double[] levels, double[] values)
      implements Reading {
    @Override
    public Certificate certify(View view) {
      Numbering index = new Numbering();
      for (double level : levels) {
        index.add(Levels.key(level));
      }
      double[] s = view.residual();
      double[] x = estimate(view, s, ladder, scheme);
      double[] unary = view.block().model.unary();
      for (int i = 0; i < x.length; i++) {
        x[i] = Double.isInfinite(unary[i]) ? x[i] : values[index.find(Levels.key(x[i]))];
      }
      return Certificate.ofPoint(view.block().auditor(), x, view.state().dual(), s);
    }
  }

  /** For problems with too many levels for a driver: each block improves its own interior. */
  record ImprovedLocally(Ladder ladder, Scheme scheme) implements Reading {
    @Override
    public Certificate certify(View view) {
      Block block = view.block();
      double[] s = view.residual();
      double[] x = estimate(view, s, ladder, scheme);
      double[] agreed = block.onShared(x);
      // With these costs, the block alone would put its shared elements where all have agreed.
      double[] unary = block.model.unary().clone();
      for (int k = 0; k < agreed.length; k++) {
        if (!Double.isInfinite(unary[block.shared[k]])) {
          unary[block.shared[k]] = -agreed[k] - view.state().contribution()[k];
        }
      }
      Model alone =
          new Model(unary, block.model.cuts(), block.model.terms(), block.model.pinLevel());
      new Auditor(alone).improve(x);
      block.setShared(x, agreed);
      return Certificate.ofPoint(block.auditor(), x, view.state().dual(), s);
    }
  }
}
