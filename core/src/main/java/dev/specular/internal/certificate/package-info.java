/** Internal: duality gaps, the greedy pass and the isotonic improvement. */
@NullMarked
package dev.specular.internal.certificate;

import org.jspecify.annotations.NullMarked;
