package dev.specular.internal.cluster;

import com.esotericsoftware.kryo.Kryo;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.apache.spark.serializer.KryoRegistrator;

/**
 * Tells Kryo of every class that is cached, shuffled or collected. They are named as text because
 * they belong to packages above this one, and some are private to them.
 */
public final class Registrator implements KryoRegistrator {
  private static final String ROOT = "dev.specular.internal.";

  private static final List<String> OURS =
      List.of(
          "blocks.Block",
          "blocks.BlockState",
          "blocks.Fragment",
          "blocks.Fragment$Claim",
          "blocks.Remnant",
          "blocks.Remnant$Repair",
          "blocks.Router",
          "blocks.Router$Census",
          "batch.Clerk$Survey",
          "batch.Result",
          "batch.Source",
          "certificate.Certificate",
          "driver.Ending",
          "rounds.Stretch",
          "rounds.Stretch$Log",
          "certificate.Levels",
          "certificate.Score",
          "denoise.Noisy",
          "npy.Box",
          "partition.Incidence",
          "partition.KeyedTerm",
          "partition.Piece",
          "rows.Rows",
          "tables.Batch",
          "tables.Table",
          "verify.Ledger",
          "problem.Dual",
          "problem.EdgeList",
          "problem.GridCuts",
          "problem.Model",
          "segment.Subject",
          "terms.Cardinality",
          "terms.Chain",
          "terms.Curve",
          "terms.Curve$Kind",
          "terms.Edge",
          "terms.Hierarchy",
          "terms.Minor",
          "terms.SmallSupport",
          "terms.Term",
          "terms.TermList",
          "vision.ColourModel",
          "vision.Gaussian",
          "vision.Mixture",
          "vision.Palette",
          "vision.Rectangle",
          "vision.Samples",
          "terms.TreeCut");

  private static final List<Class<?>> PLATFORM =
      List.of(
          ArrayList.class,
          BitSet.class,
          int[][].class,
          long[][].class,
          double[][].class,
          String[].class,
          Object[].class);

  @Override
  public void registerClasses(Kryo kryo) {
    PLATFORM.forEach(kryo::register);
    for (String name : OURS) {
      Class<?> type = load(ROOT + name);
      if (type.isRecord()) {
        kryo.register(type, new RecordSerializer(type));
      } else {
        kryo.register(type);
      }
      kryo.register(type.arrayType());
    }
  }

  private static Class<?> load(String name) {
    try {
      return Class.forName(name, false, Registrator.class.getClassLoader());
    } catch (ClassNotFoundException missing) {
      throw new IllegalStateException("a registered class is gone: " + name, missing);
    }
  }
}
