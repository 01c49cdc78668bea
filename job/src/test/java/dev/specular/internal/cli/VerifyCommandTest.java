package dev.specular.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerifyCommandTest {
  @Test
  void exitStatusTellsAcceptedFromRejectedFromUnreadable(@TempDir Path out) {
    Path network = Checkout.sample("network.max");
    assertThat(Invocation.solve(network, out, "--certificate", "--format", "csv").number("value"))
        .isEqualTo(19);
    Invocation.of("verify", network, out).expect(0, "verified: optimal, value 19.0");
    Invocation.of("verify", Checkout.sample("tables"), out).expect(3, "rejected");
    Invocation.solve(network, out, "--overwrite", "--format", "csv");
    Invocation.of("verify", network, out).expect(2, "--certificate");
  }
}
