package dev.specular.internal.engine.rounds;

import dev.specular.internal.blocks.dual.SolveState;
import dev.specular.internal.blocks.layout.ProblemSize;
import dev.specular.internal.blocks.planning.DualCoordinator;
import dev.specular.internal.blocks.planning.DualStates;
import dev.specular.internal.blocks.protocol.Coordinator;
import dev.specular.internal.blocks.protocol.StateReader;
import dev.specular.internal.methods.Algorithm;
import org.apache.spark.api.java.JavaRDD;

/** {@code auto} and {@code dr-product}, for the discrete and the proximal problem. */
record DualMethod(SolveContext context) implements BlockMethod<SolveState> {
  /**
   * An internal system property: the slots that a finishing task has room for. With it small
   * problems take the rounds of large ones, and 0 shows that gathering is never needed.
   */
  private static final String ROOM = "specular.internal.room";

  @Override
  public Coordinator<SolveState> coordinator() {
    ProblemSize size = context.layout().size();
    if (context.request().method() != Algorithm.AUTO) {
      return DualCoordinator.product(size, context.goal());
    }
    Long room = Long.getLong(ROOM);
    return room == null
        ? DualCoordinator.auto(size, context.goal())
        : DualCoordinator.auto(size, context.goal(), room);
  }

  @Override
  public JavaRDD<SolveState> start() {
    return context.layout().blocks().map(SolveState::start);
  }

  @Override
  public JavaRDD<StateReader.Format<SolveState>> formats() {
    return context.layout().blocks().map(block -> DualStates::read);
  }
}
