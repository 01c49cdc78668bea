package dev.specular.internal.blocks;

import dev.specular.internal.certificate.Ladder;
import dev.specular.internal.certificate.Levels;
import dev.specular.internal.certificate.Score;
import dev.specular.internal.driver.Goal;
import dev.specular.internal.tuned.Tune;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The driver's side of a solve over blocks: it plans each round, and certifies where it ends. */
public final class Coordinator {
  /** The most slots that a finishing round gathers: its one task then needs about 1 GB. */
  static final long FINISHING_ROOM = (long) Tune.get("room", 8_000_000);

  /** Up to this many elements, the driver's greedy pass sees every level that matters. */
  static final long DRIVER_LEVELS = (long) Tune.get("levels", 1 << 20);

  private static final long EXACT_LEVELS = 1 << 16;
  private static final int FIRST_EFFORT = (int) Tune.get("effort", 10);
  private static final int MOST_EFFORT = 40;

  /** A round that leaves more than this share of the gap has stalled. */
  private static final double STALL = Tune.get("stall", 0.8);

  private static final int FIRST_DISCRETE_FINISH = (int) Tune.get("first", 3);
  private static final int FIRST_PROXIMAL_FINISH = (int) Tune.get("pfirst", 16);
  private static final int GRID_ATTEMPTS = 4;
  private static final int GRAPH_ATTEMPTS = 4;

  /** An excerpt of a graph is chosen by x, which must first be roughly right everywhere. */
  private static final int FIRST_GRAPH_EXCERPT = 12;

  /** A loose penalty lets x find its level, and a firm one then settles the hubs. */
  private static final double LOOSEST = 0.15;

  private static final double FIRMING = 1.15;
  private static final double FIRMEST = 1.5;

  /** A primal point, by the rule that reads it off the blocks, and its score. */
  public record Verdict(Reading reading, Score score) {}

  private final Blocks blocks;
  private final Outline outline;
  private final Goal goal;
  private final Scheme scheme;
  private final boolean tuned;
  private final long room;
  private final @Nullable SeamPolicy seams;
  private Schedule schedule;

  /** Runs {@code auto} if {@code tuned}, and otherwise {@code dr-product}. */
  public Coordinator(Blocks blocks, Outline outline, Goal goal, boolean tuned) {
    this(blocks, outline, goal, tuned, FINISHING_ROOM);
  }

  /** The same where a task can finish no more than {@code slots} at once. */
  public Coordinator(Blocks blocks, Outline outline, Goal goal, boolean tuned, long slots) {
    room = Math.min(slots, FINISHING_ROOM);
    this.blocks = blocks;
    this.outline = outline;
    this.goal = goal;
    this.tuned = tuned;
    scheme = Scheme.of(tuned, goal.proximal());
    int firstFinish = goal.proximal() ? FIRST_PROXIMAL_FINISH : FIRST_DISCRETE_FINISH;
    if (!goal.proximal() && !outline.grid() && outline.slots() > room) {
      firstFinish = FIRST_GRAPH_EXCERPT;
    }
    schedule = new Schedule(0, FIRST_EFFORT, firstFinish, 0, 0, outline.blocks(), 0, 0);
    seams = tuned && outline.grid() && !goal.proximal() ? new SeamPolicy(outline, goal) : null;
    schedule = seams == null ? schedule : seams.start();
  }

  public Schedule schedule() {
    return schedule;
  }

  /** Goes on from a stored schedule; the blocks must hold the state stored with it. */
  public void resume(Schedule stored) {
    schedule = stored;
  }

  /** Takes one round. */
  public Verdict round() {
    Plan plan = seams == null ? plan() : seams.plan(schedule);
    blocks.advance(plan);
    Reading reading = goal.proximal() ? improvement() : new Reading.Labels();
    List<Score> scores = blocks.ask(reading::score);
    Verdict verdict = new Verdict(reading, total(scores));
    // A working set proves its own labels, and outside it x is too rough to suggest better ones.
    if (!(tuned && outline.grid())) {
      verdict = withGreedyPass(verdict);
    }
    double allowed = goal.tolerance() * verdict.score.scale() / outline.blocks();
    int busy = (int) scores.stream().filter(score -> score.gap() > allowed).count();
    schedule =
        seams == null
            ? after(plan, verdict.score, Math.max(busy, 1))
            : seams.after(schedule, plan, verdict.score, Math.max(busy, 1));
    return verdict;
  }

  /** The best that the present state proves, without another round. */
  public Verdict verdict() {
    return withGreedyPass(read(goal.proximal() ? improvement() : new Reading.Labels()));
  }

  /** The better of a verdict and the best level set of x. */
  public Verdict withGreedyPass(Verdict known) {
    if (goal.proximal() || known.score.within(goal.tolerance())) {
      return known;
    }
    Ladder ladder = outline.elements() <= EXACT_LEVELS ? Ladder.EXACT : Ladder.GEOMETRIC;
    Levels levels = levels(ladder);
    int best = levels.bestPrefix();
    double lowest = best == 0 ? Double.POSITIVE_INFINITY : levels.values()[best - 1];
    Verdict found = read(new Reading.LevelSet(ladder, scheme, lowest));
    return found.score.gap() < known.score.gap() ? found : known;
  }

  private Reading improvement() {
    double step = Ladder.stepFor(goal.tolerance() * schedule.scale(), outline.elements());
    Ladder ladder = outline.elements() <= EXACT_LEVELS ? Ladder.EXACT : Ladder.even(step);
    if (outline.elements() > DRIVER_LEVELS) {
      return new Reading.ImprovedLocally(ladder, scheme);
    }
    Levels levels = levels(ladder);
    return new Reading.Improved(ladder, scheme, levels.values(), levels.improved());
  }

  private Levels levels(Ladder ladder) {
    Scheme sent = scheme; // A query travels to the blocks, and must not take this object along.
    return Levels.merge(blocks.ask(view -> Reading.levels(view, ladder, sent)));
  }

  private Verdict read(Reading reading) {
    return new Verdict(reading, total(blocks.ask(reading::score)));
  }

  private static Score total(List<Score> scores) {
    return scores.stream().reduce(Score.ZERO, Score::plus);
  }

  private Plan plan() {
    Plan.Kind kind = Plan.Kind.SWEEP;
    int effort = schedule.effort();
    boolean fits = outline.slots() <= room;
    if (tuned && schedule.rounds() >= schedule.nextFinish()) {
      if (fits && (goal.proximal() || !outline.grid() || schedule.series() > 0)) {
        kind = Plan.Kind.FINISH_WHOLE;
      } else if (!goal.proximal()) {
        kind = Plan.Kind.FINISH_EXCERPT;
        effort =
            (int) Tune.get("margin", 2)
                << Math.min(schedule.attempts() + 2 * schedule.series(), 20);
      }
    }
    // Blocks without a gap of their own may still send the far side of a seam.
    int senders =
        outline.grid() ? Math.min(2 * schedule.busyBlocks(), outline.blocks()) : outline.blocks();
    double allowedGap = goal.tolerance() * schedule.scale() / (4.0 * outline.blocks());
    return new Plan(
        kind,
        goal.proximal(),
        scheme,
        effort,
        schedule.rounds() == 0 ? 0 : (int) Tune.get("fp", 3),
        !tuned ? 0 : outline.grid() ? Tune.get("stiff", 2) : graphStiffness(),
        room / senders,
        allowedGap,
        goal.tolerance());
  }

  /** It starts loose again after finishing rounds, whose maximum flows have upset x. */
  private double graphStiffness() {
    int lastFinish =
        schedule.series() == 0 ? 0 : schedule.nextFinish() - pause(schedule.series() - 1);
    return Math.min(LOOSEST * StrictMath.pow(FIRMING, schedule.rounds() - lastFinish), FIRMEST);
  }

  /** The sweeping rounds that follow a failed series of finishing rounds. */
  private static int pause(int series) {
    return FIRST_DISCRETE_FINISH << Math.min(series, 20);
  }

  private Schedule after(Plan plan, Score score, int busy) {
    int rounds = schedule.rounds() + 1;
    int effort = schedule.effort();
    int nextFinish = schedule.nextFinish();
    int series = schedule.series();
    int attempts = 0;
    if (plan.kind() == Plan.Kind.SWEEP) {
      // Inexact projections void the proof of convergence, so a stall buys more exact ones.
      if (rounds > 1 && score.gap() > STALL * schedule.gap()) {
        effort = Math.min(effort + effort / 4, MOST_EFFORT);
      }
    } else {
      attempts = schedule.attempts() + 1;
      int allowed = outline.grid() ? GRID_ATTEMPTS : GRAPH_ATTEMPTS;
      if (plan.kind() == Plan.Kind.FINISH_WHOLE || attempts == allowed) {
        nextFinish = rounds + pause(series++);
        attempts = 0;
      }
    }
    return new Schedule(
        rounds, effort, nextFinish, series, attempts, busy, score.gap(), score.scale());
  }
}
