package dev.specular.internal.util;

/** Numbers distinct {@code long} keys 0, 1, 2, … in the order that they are first seen. */
public final class Numbering {
  private final LongList keys = new LongList();

  /** Open addressing; a slot holds its key's number plus one, or 0 if it is empty. */
  private int[] slots = new int[64];

  /** The key's number, which is {@link #size} before the call if the key is new. */
  public int add(long key) {
    int slot = slotOf(key);
    if (slots[slot] != 0) {
      return slots[slot] - 1;
    }
    keys.add(key);
    slots[slot] = keys.size();
    if (keys.size() > slots.length / 2) {
      slots = new int[Math.multiplyExact(slots.length, 2)];
      for (int number = 0; number < keys.size(); number++) {
        slots[slotOf(keys.get(number))] = number + 1;
      }
    }
    return keys.size() - 1;
  }

  /** The key's number, or -1 if it has none. */
  public int find(long key) {
    return slots[slotOf(key)] - 1;
  }

  public long key(int number) {
    return keys.get(number);
  }

  public long[] keys() {
    return keys.toArray();
  }

  public int size() {
    return keys.size();
  }

  /** Spreads every bit of a key over the whole word. */
  public static long scramble(long key) {
    long mixed = (key ^ (key >>> 32)) * 0x9E3779B97F4A7C15L;
    return mixed ^ (mixed >>> 29);
  }

  private int slotOf(long key) {
    int mask = slots.length - 1;
    int slot = (int) (scramble(key) >>> 33) & mask;
    while (slots[slot] != 0 && keys.get(slots[slot] - 1) != key) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }
}
