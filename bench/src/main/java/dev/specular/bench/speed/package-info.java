/** Specular beside its peers, in one run. */
@NullMarked
package dev.specular.bench.speed;

import org.jspecify.annotations.NullMarked;
