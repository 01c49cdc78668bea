package dev.specular.internal.blocks.planning;

import dev.specular.internal.blocks.admm.AdmmState;
import dev.specular.internal.blocks.admm.WorkingSetState;
import dev.specular.internal.blocks.averaging.AveragingState;
import dev.specular.internal.blocks.discharge.DischargeState;
import dev.specular.internal.blocks.dual.DualState;
import dev.specular.internal.blocks.dual.Incumbent;
import dev.specular.internal.blocks.dual.PlainState;
import dev.specular.internal.blocks.dual.SolveState;
import dev.specular.internal.blocks.finishing.FinishedState;
import dev.specular.internal.blocks.layout.Block;
import dev.specular.internal.blocks.protocol.StateReader;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Reads the state of any kind of round from a snapshot. A new kind adds its line here. */
public final class DualStates {
  private static final Map<String, StateReader.Format<DualState>> KINDS =
      Map.of(
          PlainState.KIND,
          PlainState::read,
          AveragingState.KIND,
          AveragingState::read,
          AdmmState.KIND,
          AdmmState::read,
          WorkingSetState.WORKING_SET_KIND,
          WorkingSetState::read,
          FinishedState.KIND,
          FinishedState::read,
          DischargeState.KIND,
          DischargeState::read,
          DischargeState.TRACED_KIND,
          DischargeState::readTraced);

  private DualStates() {}

  public static SolveState read(Block block, StateReader in) {
    String kind = in.kind(List.copyOf(KINDS.keySet()));
    DualState current = Objects.requireNonNull(KINDS.get(kind)).read(block, in);
    return new SolveState(current, Incumbent.read(block, in));
  }
}
