/** Internal: the one loop that owns stopping, tracing and callbacks. */
@NullMarked
package dev.specular.internal.driver;

import org.jspecify.annotations.NullMarked;
