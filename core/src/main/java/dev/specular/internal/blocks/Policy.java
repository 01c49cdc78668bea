package dev.specular.internal.blocks;

import dev.specular.internal.certificate.Score;

/** Decides what each round does, from nothing but the schedule, so that a resumed run agrees. */
interface Policy {
  Schedule start();

  Plan plan(Schedule schedule);

  /** The schedule after a round that left a gap in {@code busyBlocks} blocks. */
  Schedule after(Schedule schedule, Plan plan, Score score, int busyBlocks);
}
