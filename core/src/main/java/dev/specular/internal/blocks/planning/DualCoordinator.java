package dev.specular.internal.blocks.planning;

import dev.specular.internal.blocks.dual.PrimalRule;
import dev.specular.internal.blocks.dual.SolveState;
import dev.specular.internal.blocks.dual.SyncedBlock;
import dev.specular.internal.blocks.finishing.Extent;
import dev.specular.internal.blocks.finishing.FinishingRound;
import dev.specular.internal.blocks.finishing.TaskAssignment;
import dev.specular.internal.blocks.layout.ProblemSize;
import dev.specular.internal.blocks.protocol.Blocks;
import dev.specular.internal.blocks.protocol.Coordinator;
import dev.specular.internal.certificate.Certificate;
import dev.specular.internal.certificate.Levels;
import dev.specular.internal.certificate.Quantizer;
import dev.specular.internal.certificate.Score;
import dev.specular.internal.driver.Goal;
import dev.specular.internal.exact.Dwarfing;
import dev.specular.internal.tuning.AutoConstants;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Coordinates a discrete or proximal solve: a policy chooses rounds, and this scores them. */
public final class DualCoordinator implements Coordinator<SolveState> {
  /** A primal point, by the rule that reads it off the blocks, and its score. */
  private record Scored(PrimalRule rule, Score score) {}

  private final ProblemSize size;
  private final Goal goal;
  private final Policy policy;

  /** Whether a coarse gap may be closed by solving all in one task. */
  private final boolean refines;

  private Schedule schedule;
  private Scored latest = new Scored(new PrimalRule.Labels(), Score.ZERO);
  private double incumbentValue = Double.POSITIVE_INFINITY;
  private boolean returnsIncumbent;

  // How the last round was scored, so that a resumed run scores it alike.
  private double scaleBefore;
  private boolean estimated;

  private DualCoordinator(ProblemSize size, Goal goal, Policy policy, boolean refines) {
    this.size = size;
    this.goal = goal;
    this.policy = policy;
    this.refines = refines;
    schedule = policy.start();
  }

  /** Runs {@code auto}. A finishing task gathers what a block or two hold, or what is small. */
  public static DualCoordinator auto(ProblemSize size, Goal goal) {
    long blocks = size.grid() ? 1 : AutoConstants.GRAPH_FINISHING_BLOCKS;
    long held = Math.min(blocks * size.slots() / size.blocks(), size.slots() / 2);
    long share = Math.max(held, AutoConstants.LEAST_FINISHING_ROOM);
    return auto(size, goal, Math.min(share, AutoConstants.MOST_FINISHING_ROOM));
  }

  /** Runs {@code auto}, where a task can finish no more than {@code room} slots at once. */
  public static DualCoordinator auto(ProblemSize size, Goal goal, long room) {
    if (goal.objective().isProximal()) {
      return new DualCoordinator(
          size,
          goal,
          size.grid() ? BoxPolicy.of(size, goal, room) : BandPolicy.of(size, goal, room),
          false);
    }
    Policy first =
        size.grid() ? new SeamPolicy(size, goal, room) : new SweepPolicy(size, goal, room);
    return new DualCoordinator(
        size,
        goal,
        size.allHaveGadgets() ? new DischargePolicy(size, first, room) : first,
        size.slots() <= room && goal.tolerance() <= goal.objective().defaultTolerance());
  }

  /** Runs {@code dr-product}. */
  public static DualCoordinator product(ProblemSize size, Goal goal) {
    return new DualCoordinator(size, goal, new ProductPolicy(size, goal.objective()), false);
  }

  @Override
  public Score round(Blocks<SolveState> blocks) {
    boolean better = schedule.rounds() > 0 && latest.score.value() < incumbentValue;
    incumbentValue = better ? latest.score.value() : incumbentValue;
    policy.next(schedule).run(blocks, better ? latest.rule : null);
    scaleBefore = schedule.scale();
    estimated = policy.estimatesLevels(schedule);
    List<Score> scores = score(blocks);
    if (refines
        && latest.score.within(goal.tolerance())
        && Dwarfing.isCoarse(latest.score, latest.score.measuredGap())) {
      new FinishingRound(new Extent.Whole(goal), TaskAssignment.ONE_TASK).run(blocks, null);
      scores = score(blocks);
    }
    double allowed = goal.tolerance() * latest.score.scale() / size.blocks();
    int busy = (int) scores.stream().filter(score -> score.gap() > allowed).count();
    schedule = policy.after(schedule, latest.score, Math.max(busy, 1));
    return latest.score;
  }

  @Override
  public Map<String, Double> memory() {
    Map<String, Double> memory = new TreeMap<>(schedule.memory());
    memory.put("scale_before", scaleBefore);
    memory.put("estimated", estimated ? 1.0 : 0.0);
    return memory;
  }

  @Override
  public Score resume(Blocks<SolveState> blocks, int rounds, Map<String, Double> memory) {
    schedule = Schedule.of(rounds, memory);
    if (!blocks.ask(synced -> synced.state().incumbent().exists()).contains(false)) {
      incumbentValue = scoreOfIncumbent(blocks).value();
    }
    scaleBefore = memory.getOrDefault("scale_before", schedule.scale());
    estimated = memory.getOrDefault("estimated", 1.0) != 0;
    score(blocks);
    return latest.score;
  }

  @Override
  public Score best(Blocks<SolveState> blocks) {
    latest = withGreedyPass(blocks, latest);
    returnsIncumbent = incumbentValue < latest.score.value();
    return returnsIncumbent ? scoreOfIncumbent(blocks) : latest.score;
  }

  @Override
  public Blocks.Query<SolveState, Certificate> solution() {
    // A query travels to the blocks, and must not take this object along.
    PrimalRule rule = latest.rule;
    return returnsIncumbent
        ? SolveState::certifyIncumbent
        : synced -> rule.certify(SyncedBlock.of(synced));
  }

  /** Reads the latest primal point off the blocks, and returns their parts of its first score. */
  private List<Score> score(Blocks<SolveState> blocks) {
    PrimalRule rule = goal.objective().isProximal() ? improvement(blocks) : new PrimalRule.Labels();
    List<Score> scores = scores(blocks, rule);
    latest = new Scored(rule, total(scores));
    latest = estimated ? withGreedyPass(blocks, latest) : latest;
    return scores;
  }

  /** The better of a set and the best level set of x. */
  private Scored withGreedyPass(Blocks<SolveState> blocks, Scored known) {
    if (goal.objective().isProximal() || known.score.within(goal.tolerance())) {
      return known;
    }
    Quantizer quantizer = isSmall() ? Quantizer.EXACT : Quantizer.GEOMETRIC;
    Levels levels = levels(blocks, quantizer);
    int best = levels.bestPrefix();
    double lowest = best == 0 ? Double.POSITIVE_INFINITY : levels.values()[best - 1];
    Scored found = read(blocks, new PrimalRule.LevelSet(quantizer, lowest));
    return found.score.gap() < known.score.gap() ? found : known;
  }

  private PrimalRule improvement(Blocks<SolveState> blocks) {
    double step = Quantizer.stepFor(goal.tolerance() * scaleBefore, size.elements());
    Quantizer quantizer = isSmall() ? Quantizer.EXACT : Quantizer.even(step);
    if (!isSmall() && scaleBefore == 0) {
      // With no scale yet there is no telling how far x may be rounded.
      return new PrimalRule.Estimate();
    }
    long most = isSmall() ? Long.MAX_VALUE : AutoConstants.DRIVER_LEVELS / size.blocks();
    List<Levels> parts =
        blocks
            .ask(
                synced -> {
                  Levels own = PrimalRule.levels(SyncedBlock.of(synced), quantizer);
                  return own.values().length <= most ? new Levels[] {own} : new Levels[0];
                })
            .stream()
            .flatMap(Arrays::stream)
            .toList();
    if (parts.size() < size.blocks()) {
      return new PrimalRule.ImprovedLocally(quantizer);
    }
    Levels levels = Levels.merge(parts);
    return new PrimalRule.Improved(quantizer, levels.values(), levels.improved());
  }

  private boolean isSmall() {
    return size.elements() <= AutoConstants.EXACT_LEVELS_OVER_BLOCKS;
  }

  private static Levels levels(Blocks<SolveState> blocks, Quantizer quantizer) {
    return Levels.merge(blocks.ask(synced -> PrimalRule.levels(SyncedBlock.of(synced), quantizer)));
  }

  private static Score scoreOfIncumbent(Blocks<SolveState> blocks) {
    return total(blocks.ask(synced -> SolveState.certifyIncumbent(synced).score()));
  }

  private static Scored read(Blocks<SolveState> blocks, PrimalRule rule) {
    return new Scored(rule, total(scores(blocks, rule)));
  }

  private static List<Score> scores(Blocks<SolveState> blocks, PrimalRule rule) {
    return blocks.ask(synced -> rule.score(SyncedBlock.of(synced)));
  }

  private static Score total(List<Score> scores) {
    return scores.stream().reduce(Score.ZERO, Score::plus);
  }
}
