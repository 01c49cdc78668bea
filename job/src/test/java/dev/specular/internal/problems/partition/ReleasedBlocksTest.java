package dev.specular.internal.problems.partition;

import static org.assertj.core.api.Assertions.assertThat;

import dev.specular.internal.engine.rounds.Layout;
import dev.specular.internal.engine.snapshots.Fingerprint;
import dev.specular.internal.problems.StoredProblem;
import dev.specular.internal.problems.tables.LocalSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("cluster")
class ReleasedBlocksTest extends LocalSpark {
  /** Over a million rows make two pieces. The fingerprints are those that release 0.1.0 gave. */
  @Test
  void aProblemOfSeveralPiecesStillHasTheBlocksOfItsSnapshots(@TempDir Path folder)
      throws IOException {
    StringBuilder text = new StringBuilder("p max 1100000 90000\nn 1 s\nn 2 t\n");
    for (int i = 0; i < 30_000; i++) {
      int node = 3 + 36 * i;
      text.append("a " + node + " " + (node + 36) + " " + (1 + i % 5) + "\n");
      text.append("a " + (node + 36 * (i % 100 + 1)) + " " + node + " 2\n");
      text.append(i % 7 == 0 ? "a 1 " + node + " 3\n" : "a " + node + " 2 1\n");
    }
    try (StoredProblem problem = open(Files.writeString(folder.resolve("wide.max"), text))) {
      assertThat(fingerprints(problem, 1)).containsExactly(-3833107003239464458L);
      assertThat(fingerprints(problem, 3))
          .containsExactly(9072660416361491848L, 591519874503413143L, 6447638587260242151L);
    }
  }

  private static List<Long> fingerprints(StoredProblem problem, int blocks) {
    try (Layout layout = Layout.of(problem.fragmentsOfVersion1(blocks))) {
      return layout.blocks().map(block -> Fingerprint.of(block, 1)).collect();
    }
  }
}
