/** Internal: a problem cut into blocks, and the rounds that solve it, wherever the blocks live. */
@NullMarked
package dev.specular.internal.blocks;

import org.jspecify.annotations.NullMarked;
