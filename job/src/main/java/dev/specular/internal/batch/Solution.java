package dev.specular.internal.batch;

import dev.specular.internal.io.Storage;

/** An item's output, yet to be written, and its certificate. {@code iou} is NaN without a truth. */
public record Solution(Storage.Content content, Verdict verdict, double value, double iou) {}
