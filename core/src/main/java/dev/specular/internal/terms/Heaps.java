package dev.specular.internal.terms;

/**
 * Pairing heaps over numbered items, each heap known by its top item. Two heaps meld in constant
 * time, and a top is removed in amortised logarithmic time.
 */
final class Heaps {
  static final int EMPTY = -1;

  private final double[] key;
  private final boolean largestOnTop;
  private final int[] firstChild;
  private final int[] nextSibling;

  /** The last two arrays are scratch memory with an entry for each item. */
  Heaps(double[] key, boolean largestOnTop, int[] firstChild, int[] nextSibling) {
    this.key = key;
    this.largestOnTop = largestOnTop;
    this.firstChild = firstChild;
    this.nextSibling = nextSibling;
  }

  /** Adds an item that is in no heap, and returns the new top. */
  int push(int heap, int item) {
    firstChild[item] = EMPTY;
    return meld(heap, item);
  }

  int meld(int first, int second) {
    if (first == EMPTY || second == EMPTY) {
      return first == EMPTY ? second : first;
    }
    boolean firstWins = largestOnTop ? key[first] > key[second] : key[first] < key[second];
    int top = firstWins ? first : second;
    int below = firstWins ? second : first;
    nextSibling[below] = firstChild[top];
    firstChild[top] = below;
    return top;
  }

  /** Removes the top, and returns the new one. */
  int pop(int heap) {
    int pairs = EMPTY;
    for (int first = firstChild[heap], rest; first != EMPTY; first = rest) {
      int second = nextSibling[first];
      rest = second == EMPTY ? EMPTY : nextSibling[second];
      int pair = meld(first, second);
      nextSibling[pair] = pairs;
      pairs = pair;
    }
    int top = EMPTY;
    for (int pair = pairs, rest; pair != EMPTY; pair = rest) {
      rest = nextSibling[pair];
      top = meld(top, pair);
    }
    return top;
  }
}
