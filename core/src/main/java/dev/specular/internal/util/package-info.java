/** Internal: primitive collections, sorting and threads. */
@NullMarked
package dev.specular.internal.util;

import org.jspecify.annotations.NullMarked;
