/** Internal: a sum of terms, and its dual variables. */
@NullMarked
package dev.specular.internal.problem;

import org.jspecify.annotations.NullMarked;
