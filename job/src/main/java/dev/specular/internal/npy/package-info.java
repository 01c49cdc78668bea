/** Internal: NumPy's array format. */
@NullMarked
package dev.specular.internal.npy;

import org.jspecify.annotations.NullMarked;
