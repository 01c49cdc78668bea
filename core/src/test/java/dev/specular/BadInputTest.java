package dev.specular;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** A refusal says what is wrong, and where. */
class BadInputTest {
  private static final int[] THIRTY = IntStream.range(0, 30).toArray();

  private final ProblemBuilder builder = Problem.builder(30);

  private record Own(SetFunction function, UnaryOperator<boolean[]> answer)
      implements MinimizableFunction {
    @Override
    public double value(boolean[] in) {
      return function.value(in);
    }

    @Override
    public boolean[] minimize(double[] costs) {
      return answer.apply(new boolean[costs.length]);
    }
  }

  private static double count(boolean[] in) {
    return (double) IntStream.range(0, in.length).filter(i -> in[i]).count();
  }

  private static void assertRefused(String message, ThrowingCallable call) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(message);
  }

  @Test
  void terms() {
    assertRefused(
        "to is 30, but must be at least 0 and less than 30", () -> builder.edge(0, 30, 1));
    assertRefused("weight is -1.0, but must be finite and not", () -> builder.arc(0, 1, -1));
    assertRefused("the cost of element 3 is NaN", () -> builder.cost(3, Double.NaN));
    assertRefused("element 2 is forced both in and out", () -> builder.forceIn(2).forceOut(2));
    assertRefused("element 4 is in one term twice", () -> builder.group(Concave.split(1), 4, 5, 4));
    assertRefused("exponent is 2.0", () -> Concave.power(1, 2));
    assertRefused("h(0) is 1.0, but must be 0", () -> builder.group(Concave.of(k -> 1), 0));
    assertRefused("h(0) is -Infinity", () -> builder.group(Concave.of(Math::log), 0));
    assertRefused("weights is 2, but must be 29", () -> builder.chain(THIRTY, new double[2]));
    assertRefused(
        "node 1 is its own ancestor",
        () -> builder.hierarchy(new int[] {0, 1, 2}, new int[] {1, 2, 1}, new double[3]));
    assertRefused("parents[0] is 1", () -> builder.tree(new int[1], new int[] {1}, new double[1]));
    assertThat(builder.build().minimize().elements()).as("refusals leave no trace").containsOnly(2);
  }

  @Test
  void grids() {
    assertRefused("the number of axes is 4", () -> Problem.grid(1, 1, 1, 1));
    assertRefused("shape[1] is 0", () -> Problem.grid(3, 0));
    assertRefused("the shape is [70000, 70000]", () -> Problem.grid(70_000, 70_000));
    assertRefused(
        "weights is 6, but must be 4", () -> Problem.grid(2, 3).weights(1, new double[6]));
    assertRefused("costs[1] is NaN", () -> Problem.grid(2).costs(0, Double.NaN));
  }

  @Test
  void solves() {
    Settings settings = Settings.defaults();
    Problem problem = builder.build();
    Settings foreign = settings.withWarmStart(builder.build().minimize());
    assertRefused("threads is 0, but must be at least 1", () -> settings.withThreads(0));
    assertRefused("tolerance is NaN", () -> settings.withTolerance(Double.NaN));
    assertRefused("comes from another problem", () -> problem.minimize(foreign));
    assertRefused(
        "discrete problem only",
        () -> problem.minimizeProximal(settings.withMethod(Method.PRIMAL_SMOOTH)));
    Penalty tooShort = Penalty.quadratic(new double[] {1}, new double[1]);
    assertRefused("weights is 1, but must be 30", () -> problem.minimizeConvex(tooShort));
    assertRefused("takes no method", () -> problem.minimizeConvex(tooShort, foreign));
  }

  @Test
  void functions() {
    assertRefused("for the empty set is 1.0", () -> builder.function(in -> 1, 0));
    assertRefused("members [1] is NaN", () -> builder.function(in -> in[1] ? Double.NaN : 0, 0, 1));
    assertRefused("at most 20 unless", () -> builder.function(in -> 0, THIRTY));
    SetFunction gains = in -> -count(in);
    assertRefused(
        "adding member 0 improves", () -> builder.function(new Own(gains, in -> in), THIRTY));
    assertRefused(
        "minimize returned is 1, but must be 30",
        () -> builder.function(new Own(gains, in -> new boolean[1]), THIRTY));
  }

  @Test
  void aFunctionThatIsNotConcaveComesWithAWitness() {
    double[] values = {0, 4, 7, 8, 9.5, 10};
    NotSubmodularException witness =
        witness(() -> builder.group(Concave.of(k -> values[k]), 9, 8, 7, 6, 5));
    assertThat(witness)
        .hasMessage(
            "the function is not concave: element 6 adds 1.0 to [9, 8],"
                + " but 1.5 once element 7 has joined");
  }

  @Test
  void oneWrongValueInASmallSupportIsFound() {
    SetFunction dented = in -> Math.sqrt(count(in)) - (count(in) == 9 && !in[3] ? 0.1 : 0);
    NotSubmodularException witness =
        witness(() -> builder.function(dented, IntStream.range(10, 20).toArray()));
    boolean[] in = new boolean[10];
    IntStream.of(witness.set()).forEach(element -> in[element - 10] = true);
    double[] gains = new double[2];
    for (int joined = 0; joined < 2; joined++) {
      in[witness.other() - 10] = joined == 1;
      in[witness.element() - 10] = false;
      gains[joined] -= dented.value(in);
      in[witness.element() - 10] = true;
      gains[joined] += dented.value(in);
    }
    assertThat(gains[1]).isGreaterThan(gains[0]);
  }

  @Test
  void aLargeFunctionIsSpotChecked() {
    SetFunction convex = in -> Math.pow(Math.max(count(in) - 15, 0), 2);
    assertThat(witness(() -> builder.function(new Own(convex, in -> in), THIRTY)).set())
        .hasSizeGreaterThanOrEqualTo(14);
  }

  private static NotSubmodularException witness(ThrowingCallable call) {
    return catchThrowableOfType(NotSubmodularException.class, call);
  }
}
