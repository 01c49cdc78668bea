package dev.specular.internal.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import picocli.CommandLine;

/** Finds what a mistyped word meant. picocli's own guesses go by the first two letters alone. */
final class Suggestions {
  private Suggestions() {}

  /** The option or command nearest to the first unknown word, if any is near. */
  static Optional<String> nearest(CommandLine command, List<String> unknown) {
    List<String> names = new ArrayList<>(command.getCommandSpec().optionsMap().keySet());
    names.addAll(command.getSubcommands().keySet());
    return unknown.stream().findFirst().flatMap(word -> nearest(word.split("=", 2)[0], names));
  }

  static Optional<String> nearest(String word, List<String> names) {
    int allowed = Math.max(2, word.length() / 3);
    return names.stream()
        .filter(
            name -> edits(word, name) <= allowed || (word.length() > 4 && name.startsWith(word)))
        .min(Comparator.comparingInt(name -> edits(word, name)));
  }

  /** Levenshtein distance. */
  private static int edits(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j <= b.length(); j++) {
        int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
