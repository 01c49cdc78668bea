/** Internal: the methods of the paper as published, over families of terms. */
@NullMarked
package dev.specular.internal.methods;

import org.jspecify.annotations.NullMarked;
