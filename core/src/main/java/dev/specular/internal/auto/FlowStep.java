package dev.specular.internal.auto;

import dev.specular.internal.certificate.Certificate;
import dev.specular.internal.driver.Goal;
import dev.specular.internal.finish.CutNetwork;
import dev.specular.internal.flow.FlowSearch;
import dev.specular.internal.flow.MaxFlow;
import dev.specular.internal.sweeps.Iterate;
import dev.specular.internal.tuning.AutoConstants;
import dev.specular.internal.util.Workers;

/**
 * The discrete problem of a cut, by one maximum flow that starts from the iterate's flow and works
 * on it in place. An iteration is a slice of that search. Sweeps before it would not pay: on noisy
 * images they cost as much as they save it, and where flow must travel they gain nothing.
 */
final class FlowStep extends Shortcut {

  private final FlowSearch.OfCut search;
  private final long slice;

  FlowStep(Iterate iterate, Goal goal, Workers workers) {
    super(iterate, goal, workers);
    CutNetwork cut = new CutNetwork(iterate.model(), 0, false);
    search =
        cut.on(Certificate.negated(iterate.s()), iterate.dual().flows())
            .search(MaxFlow.Imbalance.EITHER, workers);
    // A certificate visits every element, and should stay a small part of an iteration.
    slice = Math.max(AutoConstants.FLOW_SLICE, 2L * iterate.s().length);
  }

  @Override
  Certificate advanceOwn() {
    long before = search.work();
    boolean maximum = search.advance(slice);
    iterate.addWork(search.work() - before + 1);
    boolean[] in = new boolean[iterate.s().length];
    search.side(in);
    iterate.refresh(workers);
    Certificate certificate =
        Certificate.ofSet(iterate.model(), in, iterate.dual(), iterate.s(), workers);
    if (maximum && !certificate.score().within(goal.tolerance())) {
      // Only rounding can leave a gap after a maximum flow.
      handOver();
    }
    return certificate;
  }
}
