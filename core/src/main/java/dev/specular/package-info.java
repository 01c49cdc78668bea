/**
 * Exact minimisation of sums of submodular functions, by the reflection methods of Jegelka, Bach
 * and Sra (<i>Reflection methods for user-friendly submodular optimization</i>, NIPS 2013).
 *
 * <p>Build a {@link dev.specular.Problem}, solve it, and read the answer with the duality gap that
 * proves it:
 *
 * <pre>{@code
 * Problem problem = Problem.builder(3).costs(-3, 1, 2).edge(0, 1, 2).edge(1, 2, 0.5).build();
 * Solution solution = problem.minimize();
 * solution.elements(); // [0, 1]
 * solution.value();    // -1.5
 * solution.gap();      // 0.0
 * }</pre>
 *
 * <p>Bad input throws an {@link java.lang.IllegalArgumentException} that names the argument and the
 * rule. A solve that meets a limit does not throw: see {@link dev.specular.Status}. Arrays are
 * copied on the way in and out. Packages below {@code dev.specular.internal} are not API.
 */
@NullMarked
package dev.specular;

import org.jspecify.annotations.NullMarked;
