package dev.specular.internal.commands.minimize;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.specular.internal.blocks.layout.ProblemSize;
import dev.specular.internal.certificate.Score;
import dev.specular.internal.driver.Ending;
import dev.specular.internal.engine.rounds.Solved;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The content of {@code summary.json}. Its fields are kept for good. */
public final class Summary {
  public static final String FILE = "summary.json";

  /** The version of the whole result folder: the summary, the solution and the certificate. */
  public static final int VERSION = 1;

  /** Wall time in seconds. */
  record Times(double read, double solve, double write) {}

  private Summary() {}

  /** Whether a status is that of a solve that is complete. */
  public static boolean isFinal(String status) {
    return Arrays.stream(Ending.values())
        .anyMatch(ending -> ending.isFinal() && ending.label().equals(status));
  }

  static JsonObject of(Solved solved, JsonObject problem, boolean certificate, Times times) {
    Score reported = solved.reported();
    ProblemSize size = solved.layout().size();
    JsonObject json = new JsonObject();
    json.addProperty("format_version", VERSION);
    json.addProperty("status", solved.ending().label());
    json.addProperty("value", finite(reported.value()));
    json.addProperty("lower_bound", reported.lowerBound());
    json.addProperty("gap", finite(solved.score().gap()));
    json.addProperty("scale", solved.score().scale());
    json.addProperty("tolerance", solved.context().goal().tolerance());
    json.addProperty("proximal", solved.context().goal().objective().isProximal());
    json.addProperty("method", solved.context().request().method().label());
    json.addProperty("elements", size.elements());
    if (problem.has("labels")) {
      json.add("labels", problem.get("labels"));
    } else {
      json.addProperty("selected", solved.score().selected());
    }
    json.addProperty("blocks", size.blocks());
    json.addProperty("shared_elements", size.sharedElements());
    json.addProperty("rounds", solved.rounds());
    json.addProperty("resumed_from_round", solved.effort().resumedFrom());
    json.addProperty("shuffle_bytes_per_round", solved.effort().shuffleBytesPerRound());
    json.addProperty("certificate", certificate);
    json.add("problem", problem);
    JsonObject seconds = new JsonObject();
    seconds.addProperty("read", rounded(times.read()));
    seconds.addProperty("solve", rounded(times.solve()));
    seconds.addProperty("write", rounded(times.write()));
    json.add("seconds", seconds);
    return json;
  }

  /** The value or the gap in a summary. */
  public static double amount(JsonObject summary, String field) {
    JsonElement amount = summary.get(field);
    return amount.isJsonNull() ? Double.POSITIVE_INFINITY : amount.getAsDouble();
  }

  /** JSON has no infinity, which is the value of a set that cuts an infinite edge. */
  private static @Nullable Double finite(double amount) {
    return Double.isFinite(amount) ? amount : null;
  }

  private static double rounded(double seconds) {
    return Math.rint(seconds * 1e4) / 1e4;
  }
}
