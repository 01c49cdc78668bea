/** Internal: maximum flow, which finishes what reflections leave. */
@NullMarked
package dev.specular.internal.flow;

import org.jspecify.annotations.NullMarked;
