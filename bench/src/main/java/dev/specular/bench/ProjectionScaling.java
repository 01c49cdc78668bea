package dev.specular.bench;

import dev.specular.internal.terms.Cardinality;
import dev.specular.internal.terms.Chain;
import dev.specular.internal.terms.Curve;
import dev.specular.internal.terms.Hierarchy;
import dev.specular.internal.terms.Term;
import dev.specular.internal.terms.TreeCut;
import dev.specular.internal.terms.Workspace;
import dev.specular.internal.util.Numbering;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Times projections at n and 10n members, on inputs that make simple algorithms quadratic. Linear
 * time shows as a ratio of 10, and quadratic time as 100. The one argument, if given, is n.
 */
public final class ProjectionScaling {
  private static final int REPEATS = 5;

  /** Its clock leaves out the time that other processes had the processor. */
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private interface Shape {
    Term make(int size, double weight);
  }

  private record Subject(String name, Shape shape) {}

  private enum Input {
    RISING,
    FALLING,
    ZIGZAG,
    CONSTANT,
    RANDOM;

    double at(int i, int size) {
      double along = (double) i / size;
      return switch (this) {
        case RISING -> along;
        case FALLING -> -along;
        case ZIGZAG -> i % 2 == 0 ? along : -along;
        case CONSTANT -> 1;
        case RANDOM -> (double) Numbering.scramble(Numbering.scramble(i)) / Long.MAX_VALUE;
      };
    }
  }

  private static final List<Subject> SUBJECTS =
      List.of(
          new Subject("chain", (n, w) -> new Chain(filled(n - 1, w))),
          new Subject("cardinality", (n, w) -> new Cardinality(Curve.clique(w / n), n)),
          new Subject("tree cut, path", tree(i -> i - 1)),
          new Subject("tree cut, star", tree(i -> 0)),
          new Subject("tree cut, binary", tree(i -> (i - 1) / 2)),
          new Subject("hierarchy, path", hierarchy(i -> i - 1)),
          new Subject("hierarchy, star", hierarchy(i -> 0)),
          new Subject("hierarchy, binary", hierarchy(i -> (i - 1) / 2)));

  private ProjectionScaling() {}

  public static void main(String[] arguments) {
    int size = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 100_000;
    System.out.println("| Milliseconds at 10n (× those at n) | " + header() + " |");
    System.out.println("|---".repeat(1 + Input.values().length) + "|");
    for (Subject subject : SUBJECTS) {
      System.out.print("| " + subject.name + " |");
      for (Input input : Input.values()) {
        milliseconds(subject.shape, input, size); // Compiles the paths that this input takes.
        double large = milliseconds(subject.shape, input, 10 * size);
        double small = milliseconds(subject.shape, input, size);
        System.out.printf(Locale.ROOT, " %.0f (%.0f×) |", large, large / small);
      }
      System.out.println();
    }
  }

  private static String header() {
    List<String> names = Arrays.stream(Input.values()).map(Input::name).toList();
    return String.join(" | ", names).toLowerCase(Locale.ROOT);
  }

  /** At the worst of three weights, which pool few members, many, and nearly all. */
  private static double milliseconds(Shape shape, Input input, int size) {
    double[] z = IntStream.range(0, size).mapToDouble(i -> input.at(i, size)).toArray();
    double[] y = new double[size];
    Workspace workspace = new Workspace();
    double worst = 0;
    for (double weight : new double[] {1.0 / size, 0.3, size / 20.0}) {
      Term term = shape.make(size, weight);
      double best = Double.POSITIVE_INFINITY;
      for (int repeat = 0; repeat < REPEATS; repeat++) {
        long started = THREADS.getCurrentThreadCpuTime();
        term.project(z, y, workspace);
        best = Math.min(best, (THREADS.getCurrentThreadCpuTime() - started) / 1e6);
      }
      worst = Math.max(worst, best);
    }
    return worst;
  }

  private static Shape tree(IntUnaryOperator parent) {
    return (size, weight) -> {
      double[] weights = filled(size, weight);
      weights[0] = 0;
      return new TreeCut(parents(size, parent), weights);
    };
  }

  /** Every node is a member, and the root is heavy enough to reach a good share of them. */
  private static Shape hierarchy(IntUnaryOperator parent) {
    return (size, weight) -> {
      double[] weights = filled(size, weight);
      weights[0] = size / 10.0;
      return Hierarchy.of(parents(size, parent), weights, IntStream.range(0, size).toArray());
    };
  }

  private static int[] parents(int size, IntUnaryOperator parent) {
    return IntStream.range(0, size).map(i -> i == 0 ? -1 : parent.applyAsInt(i)).toArray();
  }

  private static double[] filled(int length, double value) {
    double[] array = new double[length];
    Arrays.fill(array, value);
    return array;
  }
}
