package dev.specular.internal.blocks.discharge;

import dev.specular.internal.blocks.dual.SyncedBlock;
import dev.specular.internal.blocks.finishing.Extent;
import dev.specular.internal.finish.Subproblem;
import dev.specular.internal.sweeps.Iterate;

/**
 * The edges between the live elements of a complete {@link Reach}. After a maximum flow on them,
 * the reached elements that can reach no demand are a minimiser.
 */
record LiveEdges() implements Extent.Partial {
  @Override
  public Subproblem select(SyncedBlock synced, Iterate iterate) {
    Reach reach = ((DischargeState) synced.state()).reach;
    System.arraycopy(reach.reached, 0, iterate.in(), 0, reach.reached.length);
    for (int k = 0; k < synced.block().sharedCount(); k++) {
      // One block may have left supply on an element that has more demand in another.
      iterate.in()[synced.block().shared()[k]] &= DischargeState.totalSupply(synced, k) >= 0;
    }
    Subproblem.Builder subproblem = new Subproblem.Builder(iterate);
    iterate
        .model()
        .cuts()
        .forEach(
            (edge, from, to, forward, backward) -> {
              if (reach.isLive(from) && reach.isLive(to)) {
                subproblem.addEdge(edge, from, to, forward, backward);
              }
            });
    return subproblem.build();
  }

  @Override
  public double allowedGap() {
    return 0;
  }
}
