/** Internal: submodular functions whose base polytopes are easy to project onto. */
@NullMarked
package dev.specular.internal.terms;

import org.jspecify.annotations.NullMarked;
