/** Minimises sums of submodular functions that are given as DataFrames. */
@NullMarked
package dev.specular.spark;

import org.jspecify.annotations.NullMarked;
