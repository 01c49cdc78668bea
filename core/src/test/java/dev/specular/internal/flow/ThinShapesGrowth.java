package dev.specular.internal.flow;

import com.sun.management.ThreadMXBean;
import dev.specular.internal.auto.Auto;
import dev.specular.internal.driver.Ending;
import dev.specular.internal.driver.Goal;
import dev.specular.internal.driver.Outcome;
import dev.specular.internal.problem.Model;
import dev.specular.internal.problem.Objective;
import dev.specular.internal.util.Workers;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Prints how time and allocation grow on each thin shape; {@code bench/speed} runs this. */
public final class ThinShapesGrowth {
  private ThinShapesGrowth() {}

  /** The arguments are an objective, the larger size, and the shapes if not all. */
  public static void main(String[] arguments) {
    Goal goal = Goal.of(Objective.valueOf(arguments[0]));
    int size = Integer.parseInt(arguments[1]);
    List<String> names = Arrays.asList(arguments).subList(2, arguments.length);
    System.out.println(
        "\n| "
            + goal.objective().label()
            + ", "
            + size
            + " | Seconds | × a tenth the size | Bytes | × |");
    System.out.println("|---|---|---|---|---|");
    for (ThinShapes shape : ThinShapes.values()) {
      if (names.isEmpty() || names.contains(shape.name())) {
        measure(shape.of(size / 30), goal);
        double[] small = measure(shape.of(size / 10), goal);
        double[] large = measure(shape.of(size), goal);
        System.out.printf(
            Locale.ROOT,
            "| %s | %.2f | %.1f | %.0f | %.1f |%n",
            shape,
            large[0],
            large[0] / small[0],
            large[1] / size,
            large[1] / small[1]);
      }
    }
  }

  private static double[] measure(Model model, Goal goal) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long bytes = threads.getCurrentThreadAllocatedBytes();
    long started = threads.getCurrentThreadCpuTime();
    Outcome outcome = Auto.solve(model, goal, Workers.ALONE);
    if (outcome.ending() != Ending.OPTIMAL) {
      throw new IllegalStateException("a solve ended with " + outcome.ending());
    }
    return new double[] {
      (threads.getCurrentThreadCpuTime() - started) / 1e9,
      threads.getCurrentThreadAllocatedBytes() - bytes
    };
  }
}
