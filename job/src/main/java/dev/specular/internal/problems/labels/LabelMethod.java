package dev.specular.internal.problems.labels;

import dev.specular.internal.blocks.layout.Message;
import dev.specular.internal.blocks.protocol.Coordinator;
import dev.specular.internal.blocks.protocol.StateReader;
import dev.specular.internal.certificate.Score;
import dev.specular.internal.engine.cluster.ShuffleFiles;
import dev.specular.internal.engine.cluster.Shuffles;
import dev.specular.internal.engine.rounds.BlockMethod;
import dev.specular.internal.engine.rounds.Layout;
import dev.specular.internal.engine.rounds.Rounds;
import dev.specular.internal.engine.rounds.SolveContext;
import dev.specular.internal.engine.rounds.Solved;
import dev.specular.internal.engine.rounds.SolvedBlock;
import dev.specular.internal.engine.rounds.Solver;
import dev.specular.internal.engine.rows.DiskCache;
import dev.specular.internal.engine.snapshots.Fingerprint;
import dev.specular.internal.labels.BlockCosts;
import dev.specular.internal.labels.LabelCoordinator;
import dev.specular.internal.labels.LabelSolver;
import dev.specular.internal.labels.LabelState;
import dev.specular.internal.labels.LabelledBlock;
import dev.specular.internal.util.Sum;
import org.apache.spark.api.java.JavaRDD;

/**
 * Several labels on Spark, in one block or in many. Each part of a solution is a {@link
 * LabelledBlock}.
 */
public final class LabelMethod implements BlockMethod<LabelState> {
  private final SolveContext context;
  private final Layout layout;
  private final DiskCache cache;
  private final JavaRDD<BlockCosts> costs;
  private final long fingerprint;

  private LabelMethod(SolveContext context, LabelSource source, DiskCache cache) {
    this.context = context;
    this.cache = cache;
    layout = context.layout();
    JavaRDD<BlockCosts> held =
        cache.keep(
            "held costs",
            source.heldCosts(layout, layout.sum(layout.blocks().map(BlockCosts::sharedReach))));
    JavaRDD<Message> shared =
        exchange(Shuffles.zip(layout.blocks(), held, (block, own) -> own.share(block)));
    costs =
        layout.size().blocks() == 1
            ? held
            : Shuffles.zip(
                Shuffles.pair(layout.blocks(), held),
                shared,
                (pair, reply) -> pair._2().completed(pair._1(), reply));
    fingerprint =
        Fingerprint.combine(
            held.map(BlockCosts::fingerprint).collect().stream().mapToLong(each -> each).toArray());
  }

  /** Solves a problem that has been laid out. */
  public static Solved solve(SolveContext context, LabelSource source) {
    DiskCache cache = new DiskCache();
    try {
      LabelMethod method = new LabelMethod(context, source, cache);
      Solved solved = source.labels() == 2 ? method.solveCut() : Rounds.solve(context, method);
      return solved.alsoReleasing(cache::close);
    } catch (Throwable failure) {
      cache.close();
      throw failure;
    }
  }

  @Override
  public Coordinator<LabelState> coordinator() {
    return new LabelCoordinator(layout.size().blocks(), context.capacity().taskThreads());
  }

  @Override
  public JavaRDD<LabelState> start() {
    return Shuffles.zip(layout.blocks(), costs, LabelState::start);
  }

  @Override
  public JavaRDD<StateReader.Format<LabelState>> formats() {
    return costs.map(own -> (block, in) -> LabelState.read(block, own, in));
  }

  @Override
  public long fingerprint() {
    return fingerprint;
  }

  /** Two labels are an ordinary problem, which is solved exactly and then scored as labels. */
  private Solved solveCut() {
    Sum offset = new Sum();
    Shuffles.zip(layout.blocks(), costs, (block, own) -> own.offsetOfCut(block))
        .collect()
        .forEach(offset::add);
    Solved cut =
        Solver.minimize(
            new SolveContext(
                layout,
                context.request(),
                LabelSolver.cutGoal(context.goal()),
                context.capacity(),
                score -> score.plus(new Score(offset.value(), 0, 0, 0, 0)),
                context.watcher()));
    try {
      JavaRDD<SolvedBlock> parts =
          Shuffles.zip(
              layout.blocks(),
              cache.keep(
                  "labels",
                  Shuffles.zip(
                      cut.parts(),
                      costs,
                      (part, own) -> LabelledBlock.ofCut(part.block(), own, part.certificate()))),
              SolvedBlock::new);
      return new Solved(
          context, cut.ending(), score(parts), cut.effort(), cut.trace(), parts, cut::close);
    } catch (Throwable failure) {
      cut.close();
      throw failure;
    }
  }

  private Score score(JavaRDD<SolvedBlock> parts) {
    JavaRDD<Message> replies = exchange(parts.map(part -> labelled(part).message(part.block())));
    return LabelledBlock.total(
        Shuffles.zip(parts, replies, (part, reply) -> labelled(part).score(part.block(), reply))
            .collect());
  }

  private JavaRDD<Message> exchange(JavaRDD<Message> messages) {
    return layout.exchange(
        Shuffles.zip(layout.blocks(), messages, (block, message) -> block.split(message)),
        new ShuffleFiles());
  }

  static LabelledBlock labelled(SolvedBlock part) {
    return part.solution(LabelledBlock.class);
  }
}
