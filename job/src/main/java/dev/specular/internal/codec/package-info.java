/** Internal: image files to and from planes of samples. */
@NullMarked
package dev.specular.internal.codec;

import org.jspecify.annotations.NullMarked;
