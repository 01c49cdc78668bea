package dev.specular.internal.problem;

import dev.specular.internal.util.Sum;

/** Running totals over terms: what they cost, and by how much their dual vectors fall short. */
public final class Tally {
  private final Sum cost = new Sum();
  private double slack;

  public void add(double termCost, double termSlack) {
    cost.add(termCost);
    slack += termSlack;
  }

  public double cost() {
    return cost.value();
  }

  public double slack() {
    return slack;
  }
}
