/** Benchmarks. */
@NullMarked
package dev.specular.bench;

import org.jspecify.annotations.NullMarked;
