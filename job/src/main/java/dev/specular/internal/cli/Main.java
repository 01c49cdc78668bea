package dev.specular.internal.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** The entry point of the job jar. */
@Command(
    name = "specular",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    sortOptions = false,
    usageHelpWidth = 100,
    abbreviateSynopsis = true,
    description = "Exact minimisation of sums of submodular functions, with a gap that proves it.",
    subcommands = {
      SegmentCommand.class,
      DenoiseCommand.class,
      MinimizeCommand.class,
      CompareCommand.class,
      VerifyCommand.class
    },
    footer = {
      "",
      "Options of spark-submit go before the command. Example:",
      "  specular --master 'local[2]' minimize data/grid --out out/grid",
      "",
      "Exit status: 0 solved, 1 the run failed, 2 bad usage or input, 3 finished but incomplete."
    })
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    int status =
        run(
            new PrintWriter(System.out, true, StandardCharsets.UTF_8),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8),
            arguments);
    // YARN takes any call of exit in cluster mode for a failure, so success just returns.
    if (status != Exit.SOLVED) {
      System.exit(status);
    }
  }

  /** Runs a command line, and returns its exit status. */
  public static int run(PrintWriter out, PrintWriter err, String... arguments) {
    return new CommandLine(new Main())
        .setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler(Failures::usage)
        .setExecutionExceptionHandler(Failures::execution)
        .execute(arguments);
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"specular " + Objects.requireNonNullElse(version, "(unpackaged)")};
    }
  }
}
