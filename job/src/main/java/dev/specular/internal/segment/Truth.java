package dev.specular.internal.segment;

import dev.specular.internal.vision.Picture;

/** A mask to score against: white is object, black is background, and all else is undecided. */
record Truth(Picture picture) {
  /** Over the decided pixels; two empty masks agree. */
  double intersectionOverUnion(boolean[] mask) {
    long both = 0;
    long either = 0;
    for (int p = 0; p < mask.length; p++) {
      int sum = picture.channel(0)[p] + picture.channel(1)[p] + picture.channel(2)[p];
      boolean object = sum == 3 * Picture.WHITE;
      both += object && mask[p] ? 1 : 0;
      either += object || (sum == 0 && mask[p]) ? 1 : 0;
    }
    return either == 0 ? 1 : (double) both / either;
  }
}
