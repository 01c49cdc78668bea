/** Internal: the denoise operation, for images and arrays. */
@NullMarked
package dev.specular.internal.denoise;

import org.jspecify.annotations.NullMarked;
