package dev.specular.internal.util;

import java.util.Arrays;

/** A growing array of {@code double}. */
public final class DoubleList {
  private double[] items = new double[16];
  private int size;

  public void add(double item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, Math.addExact(size, size / 2));
    }
    items[size++] = item;
  }

  public double get(int index) {
    return items[index];
  }

  public void set(int index, double item) {
    items[index] = item;
  }

  public int size() {
    return size;
  }

  public void clear() {
    size = 0;
  }

  public double[] toArray() {
    return Arrays.copyOf(items, size);
  }
}
