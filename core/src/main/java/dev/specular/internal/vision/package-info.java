/** Internal: the energies of images: colour models, geodesics and superpixels. */
@NullMarked
package dev.specular.internal.vision;

import org.jspecify.annotations.NullMarked;
