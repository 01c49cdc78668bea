package dev.specular;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every example in docs/library.md compiles, and prints what the page says. */
class LibraryPageTest {
  private static final Pattern EXAMPLE =
      Pattern.compile("```java\n([^`]*)```\n```text\n([^`]*)```");
  private static final String PROGRAM =
      """
      import dev.specular.*;
      import java.util.*;
      public class Example { public static void run(java.io.PrintStream out) { BODY } }
      """;

  static Stream<Arguments> examples() throws IOException {
    String page = Files.readString(Path.of(System.getProperty("specular.root"), "docs/library.md"));
    List<MatchResult> examples = EXAMPLE.matcher(page).results().toList();
    assertThat(examples).hasSize((int) page.lines().filter("```java"::equals).count());
    return examples.stream().map(example -> Arguments.of(example.group(1), example.group(2)));
  }

  @ParameterizedTest(name = "example {index}")
  @MethodSource("examples")
  void printsWhatThePageSays(String code, String printed, @TempDir Path folder) throws Exception {
    Path source = folder.resolve("Example.java");
    Files.writeString(source, PROGRAM.replace("BODY", code.replace("System.out", "out")));
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, output, output, "-proc:none", "-encoding", "UTF-8", source.toString());
    assertThat(status).as(output.toString(UTF_8)).isZero();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      loader
          .loadClass("Example")
          .getMethod("run", PrintStream.class)
          .invoke(null, new PrintStream(output, true, UTF_8));
    }
    assertThat(output.toString(UTF_8).strip()).isEqualToNormalizingNewlines(printed.strip());
  }
}
