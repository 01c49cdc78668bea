/** Internal: the command line. */
@NullMarked
package dev.specular.internal.cli;

import org.jspecify.annotations.NullMarked;
