/** Internal: the method {@code auto}. */
@NullMarked
package dev.specular.internal.tuned;

import org.jspecify.annotations.NullMarked;
