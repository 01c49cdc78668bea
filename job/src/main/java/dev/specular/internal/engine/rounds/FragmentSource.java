package dev.specular.internal.engine.rounds;

import dev.specular.internal.blocks.layout.Fragment;
import dev.specular.internal.certificate.Score;
import dev.specular.internal.problem.Objective;
import org.apache.spark.api.java.JavaRDD;

/** A problem that can be read as any number of fragments. */
public interface FragmentSource {
  /** About the memory that solving it in one task takes. */
  double workingBytes(Objective objective);

  /** About the memory or disk that its blocks take during a round. */
  double storedBytes();

  /**
   * At most {@code blocks} fragments, one in each partition. They depend only on the problem and
   * that number, not on the cluster: a snapshot is of use only to the same blocks.
   */
  JavaRDD<Fragment> fragments(int blocks);

  /** The fragments that a snapshot of version 1 belongs to. */
  default JavaRDD<Fragment> fragmentsOfVersion1(int blocks) {
    return fragments(blocks);
  }

  /** The score of a set, with the value that this format reports. */
  default Score reported(Score score) {
    return score;
  }

  /** A tolerance that makes a discrete solution exact, if the format's values are whole numbers. */
  default double exactTolerance() {
    return Double.POSITIVE_INFINITY;
  }
}
