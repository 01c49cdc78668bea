package dev.specular.internal.cli;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Where tests find their input. */
public final class Checkout {
  public static final Path ROOT = Path.of(System.getProperty("specular.root")).toAbsolutePath();

  private Checkout() {}

  public static Path sample(String name) {
    return ROOT.resolve("data").resolve(name);
  }

  /** Data with known answers, which lies beside the checkout; the test skips without it. */
  public static Path shared(String name) {
    Path path = ROOT.resolveSibling("shared/data").resolve(name);
    assumeTrue(Files.exists(path), "../shared/data/" + name + " is absent");
    return path;
  }
}
