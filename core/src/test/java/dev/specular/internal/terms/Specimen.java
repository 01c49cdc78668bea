package dev.specular.internal.terms;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A random term, and its definition written out with no regard for speed. */
public record Specimen(Term term, ToDoubleFunction<boolean[]> definition) {
  /** Every family of terms. A new one needs a line here and nothing else to be tested. */
  public enum Family {
    EDGE((size, random, weights) -> edge(weights)),
    CHAIN((size, random, weights) -> chain(size, weights)),
    TREE_CUT(Specimen::treeCut),
    CARDINALITY(Specimen::cardinality),
    CARDINALITY_TABLE((size, random, weights) -> concaveTable(size, random, weights)),
    HIERARCHY(Specimen::hierarchy),
    SMALL_SUPPORT(Specimen::smallSupport),
    OWN_MINIMIZER(Specimen::ownMinimizer),
    MINOR(Specimen::minor);

    private final Maker maker;

    Family(Maker maker) {
      this.maker = maker;
    }

    /** A term of about the given size. */
    public Specimen make(int size, Random random, DoubleSupplier weights) {
      return maker.make(size, random, weights);
    }
  }

  private interface Maker {
    Specimen make(int size, Random random, DoubleSupplier weights);
  }

  public static boolean[] members(int set, int size) {
    boolean[] in = new boolean[size];
    for (int k = 0; k < size; k++) {
      in[k] = (set >> k & 1) != 0;
    }
    return in;
  }

  public static double sum(boolean[] in, double[] vector) {
    return IntStream.range(0, in.length).mapToDouble(i -> in[i] ? vector[i] : 0).sum();
  }

  public static int[] shuffled(int size, Random random) {
    return random.ints(0, size).distinct().limit(size).toArray();
  }

  /** The minimiser of a function plus costs, by trying every set. */
  public static boolean[] enumerate(ToDoubleFunction<boolean[]> function, double[] costs) {
    boolean[] best = new boolean[costs.length];
    double least = 0;
    for (int set = 1; set < 1 << costs.length; set++) {
      boolean[] in = members(set, costs.length);
      double value = function.applyAsDouble(in) + sum(in, costs);
      if (value < least) {
        least = value;
        best = in;
      }
    }
    return best;
  }

  private static int count(boolean[] in) {
    return (int) IntStream.range(0, in.length).filter(i -> in[i]).count();
  }

  private static double[] draw(int count, DoubleSupplier weights) {
    return IntStream.range(0, count).mapToDouble(i -> weights.getAsDouble()).toArray();
  }

  private static Specimen edge(DoubleSupplier weights) {
    double[] w = draw(2, weights);
    return new Specimen(
        new Edge(w[0], w[1]), in -> (in[0] && !in[1] ? w[0] : 0) + (in[1] && !in[0] ? w[1] : 0));
  }

  private static Specimen chain(int size, DoubleSupplier weights) {
    double[] w = draw(size - 1, weights);
    return new Specimen(
        new Chain(w),
        in -> IntStream.range(1, size).mapToDouble(i -> in[i] != in[i - 1] ? w[i - 1] : 0).sum());
  }

  private static Specimen treeCut(int size, Random random, DoubleSupplier weights) {
    int[] parent = IntStream.range(0, size).map(i -> random.nextInt(i + 1) - 1).toArray();
    double[] w = new double[size];
    Arrays.setAll(w, i -> parent[i] < 0 ? 0 : weights.getAsDouble());
    return new Specimen(
        new TreeCut(parent, w),
        in ->
            IntStream.range(0, size)
                .mapToDouble(i -> parent[i] >= 0 && in[i] != in[parent[i]] ? w[i] : 0)
                .sum());
  }

  private static Specimen cardinality(int n, Random random, DoubleSupplier weights) {
    Curve.Kind kind = Curve.Kind.values()[random.nextInt(5)];
    double w = weights.getAsDouble();
    double p = (1 + random.nextInt(6)) / (kind == Curve.Kind.POWER ? 6.0 : 2.0);
    return new Specimen(
        new Cardinality(Curve.of(kind, w, p), n),
        in -> {
          int k = count(in);
          return w
              * switch (kind) {
                case CLIQUE -> k * (n - k);
                case SPLIT -> Math.signum(k * (n - k));
                case TRUNCATED -> Math.min(p, Math.min(k, n - k));
                case COVER -> Math.min(k, p);
                default -> Math.pow(k, p);
              };
        });
  }

  private static Specimen concaveTable(int size, Random random, DoubleSupplier weights) {
    double[] gains = draw(size, () -> weights.getAsDouble() * (random.nextBoolean() ? 1 : -1));
    Arrays.sort(gains);
    double[] values = new double[size + 1];
    Arrays.setAll(values, k -> k == 0 ? 0 : values[k - 1] + gains[size - k]);
    return new Specimen(new Cardinality(Curve.tabulated(values), size), in -> values[count(in)]);
  }

  private static Specimen hierarchy(int size, Random random, DoubleSupplier weights) {
    int nodes = size + random.nextInt(size + 1);
    int[] byAge = shuffled(nodes, random);
    int[] parent = new int[nodes];
    for (int k = 0; k < nodes; k++) {
      parent[byAge[k]] = k == 0 || random.nextInt(8) == 0 ? -1 : byAge[random.nextInt(k)];
    }
    double[] w = draw(nodes, weights);
    int[] nodeOf = Arrays.copyOf(shuffled(nodes, random), size);
    return new Specimen(
        Hierarchy.of(parent, w, nodeOf),
        in -> {
          boolean[] paid = new boolean[nodes];
          for (int k = 0; k < size; k++) {
            for (int node = nodeOf[k]; in[k] && node >= 0; node = parent[node]) {
              paid[node] = true;
            }
          }
          return sum(paid, w);
        });
  }

  /** No graph cut in general: a root of a modular function, a tree cut, and a falling line. */
  private static ToDoubleFunction<boolean[]> mixture(
      int size, Random random, DoubleSupplier weights) {
    double[] loads = random.doubles(size).toArray();
    double height = weights.getAsDouble();
    double[] line = draw(size, weights);
    Specimen cut = treeCut(size, random, weights);
    return in ->
        height * Math.sqrt(sum(in, loads)) + cut.definition.applyAsDouble(in) - sum(in, line) / 2;
  }

  private static Specimen smallSupport(int size, Random random, DoubleSupplier weights) {
    ToDoubleFunction<boolean[]> function = mixture(size, random, weights);
    return new Specimen(SmallSupport.of(size, function), function);
  }

  private static Specimen ownMinimizer(int size, Random random, DoubleSupplier weights) {
    Specimen table = smallSupport(size, random, weights);
    return new Specimen(new OwnMinimizer(size, new Exhaustive(table.term)), table.definition);
  }

  private record Exhaustive(Term term) implements OwnMinimizer.Oracle {
    @Override
    public double value(boolean[] in) {
      return term.value(in);
    }

    @Override
    public boolean[] minimize(double[] costs) {
      return enumerate(term::value, costs);
    }
  }

  private static Specimen minor(int size, Random random, DoubleSupplier weights) {
    Specimen whole = hierarchy(size + 3, random, weights);
    int[] row = shuffled(size + 3, random);
    int from = random.nextInt(4);
    ToDoubleFunction<boolean[]> withHeld =
        in -> {
          boolean[] all = new boolean[row.length];
          for (int k = 0; k < from + size; k++) {
            all[row[k]] = k < from || in[k - from];
          }
          return whole.definition.applyAsDouble(all);
        };
    return new Specimen(
        new Minor(whole.term, row, from, from + size),
        in -> withHeld.applyAsDouble(in) - withHeld.applyAsDouble(new boolean[size]));
  }
}
