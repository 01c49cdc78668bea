package dev.specular.internal.cli;

import dev.specular.internal.commands.compare.Comparison;
import dev.specular.internal.commands.compare.ComparisonReport;
import dev.specular.internal.commands.compare.ComparisonTable;
import dev.specular.internal.commands.compare.Run;
import dev.specular.internal.engine.cluster.Sessions;
import dev.specular.internal.methods.Algorithm;
import dev.specular.internal.methods.Tuning;
import dev.specular.internal.presolve.Capping;
import dev.specular.internal.presolve.Infeasible;
import dev.specular.internal.problem.Model;
import dev.specular.internal.problems.StoredProblem;
import dev.specular.internal.storage.InputException;
import dev.specular.internal.storage.OutputFolder;
import dev.specular.internal.storage.Storage;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "compare",
    description = "Run methods side by side on one problem, in one process.",
    footer = {
      "",
      "Methods: auto, dr, dr-product, bcd, bcd-product, accelerated, primal-subgradient,",
      "dual-subgradient-polyak, dual-subgradient-decay, primal-smooth, dual-smooth, frank-wolfe,",
      "min-norm.",
      "",
      "Example:",
      "  specular compare data/grid --region-weight 0.01 --methods dr-product,bcd --out out/compare"
    })
final class CompareCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Mixin private SolveOptions solve;
  @Mixin private ProblemOptions problem;
  @Mixin private RelaxationOption relaxation;

  @Option(
      names = "--methods",
      split = ",",
      paramLabel = "NAME",
      converter = Converters.MethodName.class,
      description = "The methods to run (default: all that apply).")
  private @Nullable List<Algorithm> methods;

  @Option(
      names = "--max-iterations",
      paramLabel = "N",
      converter = Converters.Count.class,
      description = "Stop each method after N iterations (default: ${DEFAULT-VALUE}).")
  private int maxIterations = 200;

  @Option(
      names = "--threads",
      paramLabel = "T",
      converter = Converters.Count.class,
      description = "Threads for each solve (default and limit: all processors).")
  private int threads = Integer.MAX_VALUE;

  @Option(
      names = "--repeat",
      paramLabel = "N",
      converter = Converters.Count.class,
      description = "Solve N times, and report the median time (default: ${DEFAULT-VALUE}).")
  private int repeats = 1;

  @Option(
      names = "--step-factor",
      paramLabel = "F",
      converter = Converters.Factor.class,
      description = "Multiplies the step size of the subgradient methods (default: 1).")
  private double stepFactor = 1;

  @Option(
      names = "--smoothing-factor",
      paramLabel = "F",
      converter = Converters.Factor.class,
      description = "Multiplies the smoothing of the smoothing methods (default: 1).")
  private double smoothingFactor = 1;

  @Override
  public Integer call() {
    Tuning tuning =
        relaxation.tuning(
            Tuning.DEFAULT.withStepSize(stepFactor).withSmoothing(smoothingFactor), named());
    try (JavaSparkContext spark = Sessions.start("compare")) {
      Storage storage = Sessions.storage(spark);
      OutputFolder folder = ComparisonReport.folder(storage, storage.resolve(solve.out));
      folder.check(solve.overwrite, Set.of());
      Comparison comparison;
      try (StoredProblem stored = problem.open(spark, storage)) {
        comparison = comparison(stored, tuning);
      }
      List<Run> runs = new ArrayList<>();
      for (Algorithm method : entrants(comparison)) {
        runs.add(announce(comparison.run(method)));
      }
      new ComparisonReport(problem.name(), comparison, runs).write(storage, folder);
      PrintWriter console = spec.commandLine().getOut();
      console.println(new ComparisonTable(runs).text());
      console.println("See " + Storage.display(folder.file(ComparisonReport.PAGE)));
    }
    return Exit.SOLVED;
  }

  private Comparison comparison(StoredProblem stored, Tuning tuning) {
    return new Comparison(
        capped(stored.model()),
        solve.proximal ? UnaryOperator.identity() : stored::reported,
        solve.goal().withMaxIterations(maxIterations),
        tuning,
        Math.min(threads, Runtime.getRuntime().availableProcessors()),
        repeats);
  }

  private Model capped(Model model) {
    try {
      return Capping.of(model, solve.goal().objective());
    } catch (Infeasible infeasible) {
      throw new InputException(
          problem.name(),
          "no set meets its constraints; minimize names the elements that they force both in and out");
    }
  }

  private List<Algorithm> named() {
    return methods == null ? List.of(Algorithm.values()) : methods;
  }

  /** A method that does not apply is an error if the user named it, and is otherwise left out. */
  private List<Algorithm> entrants(Comparison comparison) {
    List<Algorithm> entrants = new ArrayList<>();
    for (Algorithm method : named()) {
      Optional<String> objection = method.objection(comparison.model(), comparison.goal());
      if (objection.isPresent() && methods != null) {
        throw new InputException("--methods", objection.get());
      } else if (objection.isPresent()) {
        spec.commandLine().getErr().println("left out: " + objection.get());
      } else if (!entrants.contains(method)) {
        entrants.add(method);
      }
    }
    if (entrants.isEmpty()) {
      throw new InputException("--methods", "names no method");
    }
    return entrants;
  }

  private Run announce(Run run) {
    spec.commandLine()
        .getErr()
        .printf(
            Locale.ROOT,
            "%s: gap %.1e at iteration %d%n",
            run.method().label(),
            run.score().gap(),
            run.iterations());
    return run;
  }
}
