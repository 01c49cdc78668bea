/** Internal: DIMACS max-flow files. */
@NullMarked
package dev.specular.internal.dimacs;

import org.jspecify.annotations.NullMarked;
