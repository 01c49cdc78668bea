/** Paints the sample images in data/. */
@NullMarked
package dev.specular.bench.samples;

import org.jspecify.annotations.NullMarked;
