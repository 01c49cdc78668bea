package dev.specular.internal.blocks;

import java.io.Serializable;
import java.util.List;

/** The blocks of one problem and their present state, wherever they live. */
public interface Blocks {
  /** Something that each block can work out by itself. */
  @FunctionalInterface
  interface Query<T> extends Serializable {
    T answer(View view);
  }

  /** Takes one round. It may put the work off until the next query. */
  void advance(Plan plan);

  /** Every block's answer, in the order of the blocks. */
  <T> List<T> ask(Query<T> query);
}
