package dev.specular.internal.engine.rounds;

import dev.specular.internal.certificate.Score;
import dev.specular.internal.driver.Goal;
import dev.specular.internal.engine.cluster.Capacity;
import java.util.function.UnaryOperator;

/**
 * One solve of a problem that has been laid out.
 *
 * @param goal the request's, with every default filled in
 * @param reported gives a score the value that the problem's format reports
 */
public record SolveContext(
    Layout layout,
    Request request,
    Goal goal,
    Capacity capacity,
    UnaryOperator<Score> reported,
    Watcher watcher) {}
