package dev.specular.internal.driver;

import java.util.Locale;

/** Why a solve ended. */
public enum Ending {
  OPTIMAL,
  ROUND_LIMIT,
  TIME_LIMIT,
  /** Its observer asked it to. */
  STOPPED;

  /** The status as output files spell it. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
