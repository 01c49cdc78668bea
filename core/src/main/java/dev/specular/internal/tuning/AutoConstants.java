package dev.specular.internal.tuning;

/** The thresholds by which {@code auto} decides what to run. None depends on the machine. */
public final class AutoConstants {
  // In one task: the working set of a grid's discrete problem.

  /** Sweeps of a working set that have not closed the gap in this many phases seldom will. */
  public static final int PHASES = 12;

  /** Projecting only cut edges goes on while it leaves less than this share of the patches. */
  public static final double CUT_EDGES_PAY = 0.9;

  /** A working set starts its phases over when it resumes, so it gets only so many chances. */
  public static final int WORKING_SET_RESUMES = 16;

  /** Bounds the element visits of one iteration, so that a time limit is noticed. */
  public static final long LONGEST_ITERATION = 100_000_000;

  // In one task: sweeps over the whole problem.

  /**
   * Below this many elements, finishing at once costs nothing, and every value is its own level.
   */
  public static final int SMALL = 4096;

  /** By now a grid's sweeps have cost about as much as a proximal finish does. */
  public static final int GRID_SWEEPS_BEFORE_FINISH = 512;

  /** The same for a graph, whose sweeps project single edges and so gain less. */
  public static final int GRAPH_SWEEPS_BEFORE_FINISH = 128;

  /** By now the sweeps of a proximal solve have evened out all but very large flat pieces. */
  public static final int TRIAL_SWEEPS = 32;

  /** A sweep that then still gains this share of all that x has moved is carrying flow far. */
  public static final double FAR_GAIN = 5e-4;

  /** Sweeps that converge gain under this share of what they did when they were half as many. */
  public static final double STEADY_GAIN = 0.35;

  /** While a sweep gains more than this share of the gap allowed, a certificate would only fail. */
  public static final double LAST_GAIN = 0.06;

  /** A gap that has not fallen while the sweeps doubled past this number never will. */
  public static final int HOPELESS_SWEEPS = 8192;

  // Finishing by maximum flow.

  /** Nodes that a maximum flow visits in one iteration: about a second of them in a volume. */
  public static final long FLOW_SLICE = 12_000_000;

  /** A gadget with up to this many edges for each member costs less than sweeping its term. */
  public static final long SMALL_GADGET = 16;

  /** Keeps the network of the gadgets near 1 GB. */
  public static final long MOST_GADGET_EDGES = 12_000_000;

  /** Each pass splits every piece, so only a contrived problem needs this many. */
  public static final int MOST_PROXIMAL_PASSES = 200;

  /** Tiny components are solved in batches of this many elements, to share the cost of set-up. */
  public static final int COMPONENT_BATCH = 512;

  /** The first sweeps of a component with a term that has no gadget; they then double. */
  public static final int FIRST_COMPONENT_SWEEPS = 16;

  /** Past this many, a wider subproblem helps more than further sweeps. */
  public static final int MOST_COMPONENT_SWEEPS = 256;

  /** How many terms away from the gap a graph's subproblem looks; more would reach everything. */
  public static final int REACH = 2;

  /** The gap does not reach through an element in more of a block's terms than this. */
  public static final int HUB_DEGREE = 64;

  // Over blocks: sweeping rounds.

  /** Sweeps that stand in for a block's projection; they cost about what a round's shuffles do. */
  public static final int FIRST_ROUND_SWEEPS = 10;

  /** More exact projections than this no longer save rounds. */
  public static final int MOST_ROUND_SWEEPS = 40;

  /** A round that leaves more than this share of the gap has stalled. */
  public static final double STALL = 0.8;

  /** About the width of x's flat pieces, each of which moves as one when its seam is pulled. */
  public static final double GRID_STIFFNESS = 8;

  /** Over-relaxation converges below 2, and is fastest near it. */
  public static final double GRID_RELAXATION = 1.8;

  /** In a graph the penalty starts low, so that x on shared elements can move far in a round. */
  public static final double FIRST_STIFFNESS = 0.15;

  /** It grows by this factor each round, to take longer steps in the multipliers of hubs. */
  public static final double STIFFNESS_GROWTH = 1.15;

  /** Past this, x hardly moves any more. */
  public static final double LAST_STIFFNESS = 1.5;

  /** Only the sign of x matters along a seam of a discrete problem, so it is held lightly. */
  public static final double SEAM_STIFFNESS = 1;

  /** A tile gets two more phases than a whole grid, as a finish costs it a round. */
  public static final int TILE_PHASES = PHASES + 2;

  /** Where elements have costs of their own, this many phases already shrink the working set. */
  public static final int TRIAL_PHASES = 2;

  /** A tile in which fewer cells than this have a cost would fail that trial, and skips it. */
  public static final double FEW_COSTS = 0.1;

  /** Later rounds have little gap left, and start with a working set that is a patch wider. */
  public static final int LATER_FIRST_PHASE = 3;

  /** The levels of x that the driver takes from all blocks together, in about 150 MB. */
  public static final long DRIVER_LEVELS = 6_000_000;

  /** Up to this many elements, the levels are cheap enough to send unrounded. */
  public static final long EXACT_LEVELS_OVER_BLOCKS = 1 << 16;

  // Over blocks: finishing rounds.

  /** The most slots that a finishing task gathers, for which it needs about 1 GB. */
  public static final long MOST_FINISHING_ROOM = 8_000_000;

  /** It may gather this many however small the blocks are; they fit an executor of 1 GB. */
  public static final long LEAST_FINISHING_ROOM = 2_000_000;

  /** A graph's uncertain terms lie all over it, so it gathers as much as this many blocks hold. */
  public static final int GRAPH_FINISHING_BLOCKS = 2;

  /** A task has room for this many tiles: two neighbourhoods, as two may hash to one task. */
  public static final int BLOCKS_PER_TASK = 64;

  /** Keeps a hard problem from holding up the round; the next attempt starts where this ends. */
  public static final int GATHERED_ITERATIONS = 40;

  /** Sweeping rounds before a graph that fits one task is gathered; easy ones end sooner. */
  public static final int FIRST_WHOLE_FINISH = 3;

  /** A graph's subproblem is chosen by x, which must first be roughly right everywhere. */
  public static final int FIRST_PARTIAL_FINISH = 12;

  /** A proximal finish is dear, and costs less from a good start. */
  public static final int FIRST_PROXIMAL_FINISH = 16;

  /** Subproblems that have failed this often in a row keep missing the same terms. */
  public static final int FINISHES_IN_A_SERIES = 4;

  /** By now a tile's margin is 256 patches, and doubling it again gains nothing. */
  public static final int ALTERNATING_SERIES = 8;

  // Over blocks: total variation.

  /** How far a band first reaches into each tile: past most flat pieces of a denoised image. */
  public static final int HALO = 16;

  /** A box first aims this many times below the tolerance, as its faces add a gap of their own. */
  public static final int BOX_MARGIN = 2;

  /** A box first takes at least this many sweeps, in which momentum builds up. */
  public static final int BOX_SWEEPS = 4;

  /** After this many rounds of boxes, Douglas-Rachford evens out the rest faster. */
  public static final int BOX_ROUNDS = 40;

  /** A grid that one task can finish is gathered if this many have not solved it. */
  public static final int BOX_ROUNDS_BEFORE_GATHERING = 10;

  /** A graph's band must have room for this many times the terms on its seams. */
  public static final int THINNEST_BAND = 4;

  /** Between bands, a block sweeps as long as one task would before it finishes. */
  public static final int BAND_SWEEPS = GRAPH_SWEEPS_BEFORE_FINISH;

  /** A band leaves x on the seams nearly right, so they are held more firmly than at first. */
  public static final double BAND_STIFFNESS = 0.5;

  // Over blocks: region discharge.

  /** A gap beyond this share of the scale does not lie along seams alone: flow must travel. */
  public static final double SEAM_GAP = 0.02;

  /** A first round that leaves this share of the scale as its gap has placed next to no flow. */
  public static final double USELESS_GAP = 0.5;

  /** Reflections take this many rounds to bring the gap of an easy graph down to its seams. */
  public static final int GRAPH_TRIAL_ROUNDS = 8;

  /** A graph that this many series of finishing rounds have not solved needs flow from afar. */
  public static final int GRAPH_SERIES = 2;

  /**
   * With more than this share of the elements on seams, as in an expander, blocks have no inside.
   */
  public static final double WIDE_SEAMS = 0.25;

  /** Reflections beat discharge there, so they get this many series of finishing rounds. */
  public static final int WIDE_SEAM_SERIES = 4;

  /** A finishing round that leaves more than this share of the gap has not found where it lies. */
  public static final double FINISH_PAYS = 0.25;

  /** Edges for each member of the largest gadget; a block's network is built anew in each round. */
  public static final long DISCHARGED_GADGET = 64;

  /** A trace that grows by less than this share is nearly done, and cheaper with no flow moving. */
  public static final double NEARLY_TRACED = 0.03;

  /** With no more blocks than this, the driver has room for a seam between any two levels. */
  public static final int FEW_BLOCKS = 16;

  private AutoConstants() {}
}
