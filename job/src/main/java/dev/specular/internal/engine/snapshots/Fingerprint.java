package dev.specular.internal.engine.snapshots;

import dev.specular.internal.blocks.layout.Block;
import dev.specular.internal.problem.Model;
import dev.specular.internal.terms.TermList;
import java.util.stream.IntStream;

/** A hash of all that defines a block. Snapshots store it, so it can never change. */
public final class Fingerprint {
  private long hash = 0x243F6A8885A308D3L;

  private Fingerprint() {}

  /** Layouts of version 1 know a term by one vertex alone. */
  public static long of(Block block, int layoutVersion) {
    Model model = block.model();
    Fingerprint print = new Fingerprint();
    for (double cost : model.unary()) {
      print.addReal(cost);
    }
    model
        .cuts()
        .forEach(
            (edge, from, to, forward, backward) -> {
              print.add((long) from << Integer.SIZE | to);
              print.addReal(forward);
              print.addReal(backward);
            });
    TermList terms = model.terms();
    int[] order = IntStream.range(0, terms.largest()).toArray();
    double[] vertex = new double[terms.largest()];
    for (int t = 0; t < terms.count(); t++) {

      terms.term(t).greedy(order, vertex);
      print.add(terms.term(t).size());
      for (int k = 0; k < terms.term(t).size(); k++) {
        print.add(terms.element(terms.firstSlot(t) + k));
        print.addReal(vertex[k]);
      }
      if (layoutVersion > 1) {
        terms.term(t).parameters().forEach(print::addReal);
      }
    }
    for (long key : block.exposedKeys()) {
      print.add(key);
    }
    return print.hash;
  }

  /** One hash for a sequence of them. */
  public static long combine(long[] hashes) {
    Fingerprint print = new Fingerprint();
    for (long each : hashes) {
      print.add(each);
    }
    return print.hash;
  }

  private void addReal(double value) {
    add(Double.doubleToRawLongBits(value + 0.0));
  }

  private void add(long word) {
    long mixed = (hash ^ word) * 0x9E3779B97F4A7C15L;
    hash = mixed ^ (mixed >>> 29);
  }
}
