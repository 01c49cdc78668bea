package dev.specular.internal.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import picocli.CommandLine;

/** Finds what a mistyped word meant. picocli's own guesses go by the first two letters alone. */
final class Suggestions {
  private static final Pattern OF_SPARK_SUBMIT =
      Pattern.compile(
          "--(master|conf|deploy-mode|properties-file|num-executors|(driver|executor)-.+)");

  private Suggestions() {}

  /** Where the first unknown word belongs, or else the option or command that is near to it. */
  static Optional<String> advice(CommandLine command, List<String> unknown) {
    String word = unknown.isEmpty() ? "" : unknown.get(0).split("=", 2)[0];
    if (command.getParent() != null && OF_SPARK_SUBMIT.matcher(word).matches()) {
      return Optional.of("Options of spark-submit go before the command.");
    }
    if (command.getSubcommands().values().stream()
        .anyMatch(child -> child.getCommandSpec().optionsMap().containsKey(word))) {
      return Optional.of(word + " goes after the command.");
    }
    List<String> names = new ArrayList<>(command.getCommandSpec().optionsMap().keySet());
    names.addAll(command.getSubcommands().keySet());
    return nearest(word, names).map(name -> "Did you mean " + name + "?");
  }

  static Optional<String> nearest(String word, List<String> names) {
    int allowed = Math.max(2, word.length() / 3);
    return names.stream()
        .filter(
            name -> edits(word, name) <= allowed || (word.length() > 4 && name.startsWith(word)))
        .min(Comparator.comparingInt(name -> edits(word, name)));
  }

  /** Edit distance, in which swapping two neighbouring letters is one edit. */
  private static int edits(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        int best = Math.max(i, j);
        if (i > 0 && j > 0) {
          best = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
          best = Math.min(best, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        }
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          best = Math.min(best, cost[i - 2][j - 2] + 1);
        }
        cost[i][j] = best;
      }
    }
    return cost[a.length()][b.length()];
  }
}
