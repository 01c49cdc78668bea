package dev.specular.internal.batch;

import dev.specular.internal.codec.Encoders;
import dev.specular.internal.codec.Image;
import dev.specular.internal.io.InputException;
import java.io.Serializable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Sees one item through on an executor. Any of its steps may run twice, even at once. */
record Clerk<T extends Item>(Operation<T> operation, OutputFolder folder) implements Serializable {
  /** An item's result if there is nothing to solve, and otherwise its size. */
  record Survey(@Nullable Result result, long pixels) {}

  Survey survey(T item) {
    Result earlier = receipt(item).redeem();
    if (earlier != null) {
      return new Survey(earlier, 0);
    }
    receipt(item).revoke();
    try {
      return new Survey(null, operation.pixels(item));
    } catch (InputException bad) {
      return new Survey(fail(item, bad), 0);
    }
  }

  Result solve(T item) {
    return complete(item, System.currentTimeMillis(), () -> operation.solve(item));
  }

  /** Stores a solution, unless another attempt of this task has done so. */
  Result complete(T item, long startedMillis, Supplier<Solution> solver) {
    Receipt receipt = receipt(item);
    Result done = receipt.redeem();
    if (done != null) {
      return done.asFresh();
    }
    try {
      Solution solution = solver.get();
      if (receipt.redeem() == null) {
        folder.storage().write(folder.file(item.output()), solution.content());
      }
      Result result = Result.of(item, solution, (System.currentTimeMillis() - startedMillis) / 1e3);
      receipt.issue(result);
      return result;
    } catch (InputException bad) {
      return fail(item, bad);
    }
  }

  /** An earlier output would pass for this run's, so it goes. */
  Result fail(T item, InputException cause) {
    receipt(item).revoke();
    folder.discard(item.output());
    return Result.failed(item, cause);
  }

  /** The name of an item's thumbnail, which changes with its recipe. */
  String thumbnail(T item) {
    return OutputFolder.THUMBNAILS
        + "/"
        + Digest.of(item.output() + operation.recipe(item))
        + ".jpg";
  }

  void draw(T item) {
    Image thumbnail = operation.thumbnail(item, folder.file(item.output()));
    folder.storage().write(folder.file(thumbnail(item)), Encoders.jpeg(thumbnail));
  }

  private Receipt receipt(T item) {
    return new Receipt(folder, item, operation.recipe(item));
  }
}
