package dev.specular.internal.batch;

import dev.specular.internal.certificate.Score;
import dev.specular.internal.driver.Ending;
import dev.specular.internal.driver.Outcome;
import java.io.Serializable;

/** How the solves of one item ended, and their scores added up. */
public record Verdict(Ending ending, Score score) implements Serializable {
  public static final Verdict NOTHING = new Verdict(Ending.OPTIMAL, Score.ZERO);

  public static Verdict of(Outcome outcome) {
    return new Verdict(outcome.ending(), outcome.certificate().score());
  }

  public Verdict plus(Verdict other) {
    return new Verdict(ending == Ending.OPTIMAL ? other.ending : ending, score.plus(other.score));
  }
}
