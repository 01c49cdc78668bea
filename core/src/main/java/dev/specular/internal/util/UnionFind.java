package dev.specular.internal.util;

import java.util.Arrays;

/** Disjoint sets of indices, each known by its smallest member. */
public final class UnionFind {
  private final int[] parent;

  public UnionFind(int size) {
    parent = new int[size];
    Arrays.setAll(parent, i -> i);
  }

  public int find(int index) {
    int at = index;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  /** Joins two sets, and tells whether they were apart. */
  public boolean join(int first, int second) {
    int a = find(first);
    int b = find(second);
    parent[Math.max(a, b)] = Math.min(a, b);
    return a != b;
  }
}
