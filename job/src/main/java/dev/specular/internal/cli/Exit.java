package dev.specular.internal.cli;

/** The exit statuses of every command. */
final class Exit {
  static final int SOLVED = 0;
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;
  static final int INCOMPLETE = 3;

  private Exit() {}
}
