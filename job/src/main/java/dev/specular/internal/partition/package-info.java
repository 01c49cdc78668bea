/** Internal: cuts a general problem into balanced blocks that share few elements. */
@NullMarked
package dev.specular.internal.partition;

import org.jspecify.annotations.NullMarked;
