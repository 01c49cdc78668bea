package dev.specular.internal.engine.rounds;

import dev.specular.internal.blocks.layout.Block;
import dev.specular.internal.blocks.layout.Bounds;
import dev.specular.internal.blocks.layout.Fragment;
import dev.specular.internal.blocks.layout.Message;
import dev.specular.internal.blocks.layout.ProblemSize;
import dev.specular.internal.blocks.layout.Router;
import dev.specular.internal.engine.cluster.ShuffleFiles;
import dev.specular.internal.engine.cluster.Shuffles;
import dev.specular.internal.engine.snapshots.Fingerprint;
import dev.specular.internal.presolve.WeightTotals;
import dev.specular.internal.problem.Model;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * The part of a solve that never changes: blocks, one to a partition, and the routers between them.
 */
public final class Layout implements AutoCloseable {
  /** Blocks spill to disk when memory is short. */
  static final StorageLevel CACHE = StorageLevel.MEMORY_AND_DISK();

  /** The version of the rules by which problems are cut into blocks today. */
  private static final int VERSION = 2;

  private static final long EXPOSED_PER_ROUTER = 1_000_000;

  private final JavaRDD<Block> blocks;
  private final @Nullable JavaRDD<Router> routers;
  private final ProblemSize size;
  private final WeightTotals weights;
  private final int version;
  private long @Nullable [] fingerprints;

  private Layout(JavaRDD<Block> blocks, @Nullable JavaRDD<Router> routers, int version) {
    this.version = version;
    this.blocks = blocks.persist(CACHE).setName("specular blocks");
    this.routers = routers;
    try {
      List<Tuple2<Object[], WeightTotals>> facts =
          blocks
              .map(
                  block ->
                      new Tuple2<>(pack(ProblemSize.of(block)), WeightTotals.of(block.model())))
              .collect();
      size = facts.stream().map(fact -> unpack(fact._1())).reduce(ProblemSize::plus).orElseThrow();
      weights = facts.stream().map(Tuple2::_2).reduce(WeightTotals::plus).orElseThrow();
    } catch (Throwable failure) {
      blocks.unpersist(false);
      throw failure;
    }
  }

  /** Reads the fragments, one from each partition, and finds out which elements they share. */
  public static Layout of(JavaRDD<Fragment> fragments) {
    return of(fragments, VERSION);
  }

  static Layout of(JavaRDD<Fragment> fragments, int version) {
    int count = fragments.getNumPartitions();
    if (count == 1) {
      return new Layout(
          fragments.map(whole -> new Block(whole, List.of(), pinLevel(whole))), null, version);
    }
    fragments.persist(CACHE).setName("specular fragments");
    try {
      List<long[]> facts =
          fragments.map(part -> new long[] {part.exposedCount(), isPinned(part) ? 1 : 0}).collect();
      long exposed = facts.stream().mapToLong(fact -> fact[0]).sum();
      double pinLevel =
          facts.stream().anyMatch(fact -> fact[1] > 0)
              ? fragments.map(Fragment::levelBound).collect().stream().reduce(0.0, Double::sum)
              : 0;
      int routerCount = (int) Math.min(exposed / EXPOSED_PER_ROUTER + 1, count);
      JavaRDD<List<Fragment.Claim>> claims =
          Shuffles.deliver(fragments.map(part -> part.claims(routerCount)), routerCount).inboxes();
      JavaRDD<List<Router.Census>> answers =
          Shuffles.deliver(claims.map(Router::census), count).inboxes();
      return new Layout(
          Shuffles.zip(fragments, answers, (part, census) -> new Block(part, census, pinLevel)),
          claims.map(Router::new).persist(CACHE).setName("specular routers"),
          version);
    } finally {
      fragments.unpersist(false);
    }
  }

  public JavaRDD<Block> blocks() {
    return blocks;
  }

  public ProblemSize size() {
    return size;
  }

  WeightTotals weights() {
    return weights;
  }

  /** Replaces the blocks with capped ones. Snapshots still belong to the problem as stated. */
  Layout with(JavaRDD<Block> capped) {
    long[] stated = fingerprints();
    Layout layout = new Layout(capped, routers, version);
    layout.fingerprints = stated;
    blocks.unpersist(true);
    return layout;
  }

  int version() {
    return version;
  }

  /**
   * The reduce step. From each block's messages to the routers, see {@link Block#split}, it makes
   * their reply to each block.
   */
  public JavaRDD<Message> exchange(JavaRDD<Message[]> messages, ShuffleFiles shuffles) {
    if (routers == null) {
      return blocks.map(block -> Message.EMPTY);
    }
    JavaRDD<List<Message>> sent =
        shuffles.add(Shuffles.deliver(messages, routers.getNumPartitions()));
    return shuffles
        .add(Shuffles.deliver(Shuffles.zip(routers, sent, Router::reduce), size.blocks()))
        .map(Message::join);
  }

  /** For each block, the sums over all blocks of a vector on their shared elements. */
  public JavaRDD<double[]> sum(JavaRDD<double[]> onShared) {
    return routers == null
        ? onShared
        : exchange(
                Shuffles.zip(
                    blocks, onShared, (block, values) -> block.split(Message.ofSums(values))),
                new ShuffleFiles())
            .map(reply -> reply.sums(0));
  }

  long[] fingerprints() {
    if (fingerprints == null) {
      int rule = version;
      fingerprints =
          blocks.map(block -> Fingerprint.of(block, rule)).collect().stream()
              .mapToLong(Long::longValue)
              .toArray();
    }
    return fingerprints;
  }

  @Override
  public void close() {
    // Spark prints a stack trace if it is stopped with a removal still under way.
    blocks.unpersist(true);
    if (routers != null) {
      routers.unpersist(true);
    }
  }

  /** Frees the blocks without waiting, for a solve that failed or was interrupted. */
  void abandon() {
    blocks.unpersist(false);
    if (routers != null) {
      routers.unpersist(false);
    }
  }

  private static boolean isPinned(Fragment fragment) {
    return Model.hasPins(fragment.model().unary());
  }

  private static double pinLevel(Fragment whole) {
    return isPinned(whole) ? whole.levelBound() : 0;
  }

  // A caller's own Kryo cannot carry records.
  private static Object[] pack(ProblemSize block) {
    return new Object[] {
      block.elements(),
      block.sharedElements(),
      block.slots(),
      block.grid(),
      block.allHaveGadgets(),
      block.tiles().toArray(new Bounds[0])
    };
  }

  private static ProblemSize unpack(Object[] packed) {
    return new ProblemSize(
        1,
        (long) packed[0],
        (long) packed[1],
        (long) packed[2],
        (boolean) packed[3],
        (boolean) packed[4],
        List.of((Bounds[]) packed[5]));
  }
}
