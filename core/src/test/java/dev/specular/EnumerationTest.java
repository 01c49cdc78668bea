package dev.specular;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Seeded problems against enumeration in exact arithmetic. Bounds, gaps and error bounds are held
 * to the truth with no tolerance. {@code -Dproblems=N -DfirstSeed=S} runs more.
 */
class EnumerationTest {
  private static final Settings DEFAULTS = Settings.defaults().withThreads(1);
  private static final BigDecimal SQUARED_TIMES = Enumerated.TIMES.pow(2);

  /** An optimal solve's value is right to this share of itself. */
  private static final BigDecimal VALUE_ERROR = new BigDecimal("1e-11");

  private static final Method[] PROXIMAL_METHODS = {
    Method.AUTO,
    Method.DR_PRODUCT,
    Method.BCD,
    Method.ACCELERATED,
    Method.FRANK_WOLFE,
    Method.MIN_NORM
  };

  @Test
  void noBoundIsFalseAndEverySolveIsOptimal() {
    long first = Long.getLong("firstSeed", 0);
    List<String> failures = new ArrayList<>();
    for (long seed = first; seed < first + Long.getLong("problems", 3000); seed++) {
      try {
        check(seed);
      } catch (AssertionError | RuntimeException failure) {
        failures.add("seed " + seed + ": " + failure);
      }
    }
    assertThat(failures).isEmpty();
  }

  /** Here Polyak's step meets a set that breaks a constraint, and so has an infinite value. */
  @ParameterizedTest
  @ValueSource(longs = {202504, 242961, 845292})
  void rareProblemsPassToo(long seed) {
    check(seed);
  }

  static void check(long seed) {
    RandomProblem stated = new RandomProblem(seed);
    Problem problem = stated.problem;
    Enumerated truth = new Enumerated(stated);
    if (!truth.isFeasible()) {
      assertThatIllegalArgumentException()
          .isThrownBy(problem::minimize)
          .withMessageContaining("->");
      assertThatIllegalArgumentException().isThrownBy(problem::minimizeProximal);
      return;
    }
    BigDecimal minimum = truth.minimum();
    Solution best = problem.minimize(DEFAULTS);
    BigDecimal paid = checkSet(truth, minimum, best, "auto");
    checkOptimal(best, paid);
    require(paid.compareTo(minimum) == 0, "not a minimiser", best);
    require(problem.value(best.elements()) == paid.doubleValue(), "Problem.value is off", best);

    BigDecimal[] solution = truth.solution();
    ProximalSolution nearest = problem.minimizeProximal(DEFAULTS);
    checkOptimal(nearest, checkPoint(truth, solution, nearest, "auto"));

    // A solve that is stopped early has only its floating-point certificate.
    SplittableRandom random = new SplittableRandom(seed);
    Settings brief = DEFAULTS.withTolerance(0).withMaxIterations(random.nextInt(1, 8));
    if (random.nextInt(4) == 0) {
      double[] others = Arrays.stream(stated.costs).map(cost -> 1e3 * cost).toArray();
      brief = brief.withWarmStart(problem.withCosts(others).minimize(DEFAULTS));
    }
    if (random.nextBoolean()) {
      Method method = Method.values()[random.nextInt(Method.values().length)];
      method = method == Method.DR ? Method.AUTO : method;
      checkSet(truth, minimum, problem.minimize(brief.withMethod(method)), "brief " + method);
    } else {
      Method method = PROXIMAL_METHODS[random.nextInt(PROXIMAL_METHODS.length)];
      checkPoint(
          truth, solution, problem.minimizeProximal(brief.withMethod(method)), "brief " + method);
    }
  }

  private static void checkOptimal(Result result, BigDecimal paid) {
    require(result.status() == Status.OPTIMAL && paid != null, "short of optimal", result);
    BigDecimal error = new BigDecimal(result.value()).subtract(paid).abs();
    require(error.compareTo(VALUE_ERROR.multiply(paid.abs())) <= 0, "misreported value", result);
  }

  private static BigDecimal checkSet(
      Enumerated truth, BigDecimal minimum, Solution found, String solve) {
    BigDecimal paid = truth.value(Arrays.stream(found.elements()).map(i -> 1 << i).sum());
    checkBounds(found, paid, minimum.multiply(SQUARED_TIMES), solve + ", discrete");
    return paid;
  }

  private static BigDecimal checkPoint(
      Enumerated truth, BigDecimal[] solution, ProximalSolution found, String solve) {
    double[] x = found.x();
    BigDecimal squares = BigDecimal.ZERO;
    BigDecimal distance = BigDecimal.ZERO;
    for (int i = 0; i < x.length; i++) {
      require(truth.forced(i) == (Double.isFinite(x[i]) ? 0 : x[i]), solve + ": a forced x", found);
      if (truth.forced(i) == 0) {
        squares = squares.add(solution[i].pow(2));
        distance =
            distance.add(
                new BigDecimal(x[i]).multiply(Enumerated.TIMES).subtract(solution[i]).pow(2));
      }
    }
    BigDecimal paid = truth.objective(x);
    checkBounds(found, paid, squares.multiply(new BigDecimal("-0.5")), solve + ", proximal");
    require(
        paid == null
            || new BigDecimal(found.errorBound()).pow(2).multiply(SQUARED_TIMES).compareTo(distance)
                >= 0,
        solve + ": false error bound",
        found);
    return paid;
  }

  /** {@code minimum} is multiplied by {@link #SQUARED_TIMES}. */
  private static void checkBounds(Result found, BigDecimal paid, BigDecimal minimum, String solve) {
    require(scaled(found.lowerBound()).compareTo(minimum) <= 0, solve + ": false bound", found);
    if (paid == null) {
      require(found.value() == Double.POSITIVE_INFINITY, solve + ": broken constraint", found);
    } else {
      BigDecimal excess = paid.multiply(SQUARED_TIMES).subtract(minimum);
      require(scaled(found.gap()).compareTo(excess) >= 0, solve + ": false gap", found);
    }
  }

  private static BigDecimal scaled(double value) {
    return new BigDecimal(value).multiply(SQUARED_TIMES);
  }

  private static void require(boolean holds, String fault, Result result) {
    if (!holds) {
      throw new AssertionError(fault + " (" + result + ")");
    }
  }
}
