package dev.specular.internal.engine.rounds;

import dev.specular.internal.certificate.Score;
import dev.specular.internal.driver.Goal;
import dev.specular.internal.engine.cluster.Capacity;
import dev.specular.internal.engine.cluster.JobScope;
import dev.specular.internal.engine.snapshots.Manifest;
import dev.specular.internal.problem.Objective;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.spark.api.java.JavaSparkContext;

/** The one way from a problem to its solution on Spark, in one task or over blocks. */
public final class Solver {
  private Solver() {}

  /** Solves a discrete or proximal problem. Errors call it by {@code name}. */
  public static Solved solve(
      JavaSparkContext spark,
      String name,
      FragmentSource problem,
      Request request,
      Watcher watcher) {
    return solve(spark, name, problem, request, watcher, Solver::minimize);
  }

  /** Chooses the blocks, checks that they fit, reads them, and hands them to {@code method}. */
  public static Solved solve(
      JavaSparkContext spark,
      String name,
      FragmentSource problem,
      Request request,
      Watcher watcher,
      Function<SolveContext, Solved> method) {
    return JobScope.run(
        spark,
        () -> {
          Capacity capacity = Capacity.of(spark);
          Layout layout =
              Presolve.capped(
                  layOut(name, problem, request, capacity),
                  name,
                  problem,
                  request.goal().objective());
          try {
            Goal goal = request.goalFor(problem, layout.size().blocks());
            UnaryOperator<Score> reported =
                goal.objective() == Objective.DISCRETE
                    ? problem::reported
                    : UnaryOperator.identity();
            return method
                .apply(new SolveContext(layout, request, goal, capacity, reported, watcher))
                .alsoReleasing(layout::close);
          } catch (Throwable failure) {
            layout.abandon();
            throw failure;
          }
        });
  }

  /** Solves a discrete or proximal problem that has been laid out. */
  public static Solved minimize(SolveContext context) {
    return context.layout().size().blocks() == 1
        ? OneTask.solve(context)
        : Rounds.solve(context, new DualMethod(context));
  }

  private static Layout layOut(
      String name, FragmentSource problem, Request request, Capacity capacity) {
    // The cluster may have changed since the run that is being resumed.
    Manifest stored = request.snapshots() == null ? null : request.snapshots().newestManifest();
    double workingBytes = problem.workingBytes(request.goal().objective());
    int blocks;
    if (request.blocks() != null) {
      blocks = request.blocks();
    } else if (!Request.runsOverBlocks(request.method())) {
      blocks = 1;
    } else {
      blocks = stored != null ? stored.blocks() : capacity.blocksFor(workingBytes);
    }
    capacity.require(name, workingBytes, problem.storedBytes(), blocks);
    return stored != null && stored.layoutVersion() == 1
        ? Layout.of(problem.fragmentsOfVersion1(blocks), 1)
        : Layout.of(problem.fragments(blocks));
  }
}
