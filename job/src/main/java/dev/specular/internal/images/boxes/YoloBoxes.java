package dev.specular.internal.images.boxes;

import dev.specular.internal.images.inputs.InputFile;
import dev.specular.internal.storage.InputException;
import dev.specular.internal.storage.Storage;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * YOLO's text files, one for each image. A line is a class, then a box's centre and size and
 * perhaps a confidence or keypoints, or else the points of a polygon; all are shares of the image's
 * sides.
 */
final class YoloBoxes {
  private static final int LARGEST_BYTES = 16 << 20;

  /** Boxes may pass the edge, but far larger numbers are pixels. */
  private static final double FARTHEST = 2;

  private YoloBoxes() {}

  static List<BoundingBox> read(Storage storage, InputFile file) {
    String text = new String(storage.readBytes(file.path(), LARGEST_BYTES), StandardCharsets.UTF_8);
    List<String> lines = text.replace("\uFEFF", "").lines().toList();
    List<BoundingBox> boxes = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      if (!lines.get(i).isBlank()) {
        boxes.add(parse(Storage.display(file.path()) + ", line " + (i + 1), lines.get(i)));
      }
    }
    return boxes;
  }

  private static BoundingBox parse(String where, String line) {
    double[] numbers;
    try {
      numbers =
          Arrays.stream(line.strip().split("\\s+"))
              .skip(1)
              .mapToDouble(Double::parseDouble)
              .toArray();
    } catch (NumberFormatException notANumber) {
      throw new InputException(where, "is not a class followed by numbers");
    }
    if (numbers.length < 4) {
      throw new InputException(where, "needs a class, a centre x and y, a width and a height");
    }
    if (!Arrays.stream(numbers).allMatch(number -> Math.abs(number) <= FARTHEST)) {
      throw new InputException(where, "YOLO's numbers are shares of the image's size, from 0 to 1");
    }
    if (numbers.length > 5 && !isPose(numbers)) {
      DoubleSummaryStatistics x = coordinates(numbers, 0);
      DoubleSummaryStatistics y = coordinates(numbers, 1);
      return new BoundingBox(x.getMin(), y.getMin(), x.getMax(), y.getMax(), true);
    }
    double across = numbers[2] / 2;
    double down = numbers[3] / 2;
    if (across <= 0 || down <= 0) {
      throw new InputException(where, "the width and the height must be positive");
    }
    return new BoundingBox(
        numbers[0] - across, numbers[1] - down, numbers[0] + across, numbers[1] + down, true);
  }

  /** Keypoints come in threes, ending in 0, 1 or 2; a polygon has pairs, and no 2. */
  private static boolean isPose(double[] numbers) {
    double[] flags =
        IntStream.iterate(6, i -> i < numbers.length, i -> i + 3)
            .mapToDouble(i -> numbers[i])
            .toArray();
    return numbers.length == 4 + 3 * flags.length
        && Arrays.stream(flags).allMatch(flag -> flag == Math.rint(flag))
        && (numbers.length % 2 == 1 || Arrays.stream(flags).anyMatch(flag -> flag == 2));
  }

  private static DoubleSummaryStatistics coordinates(double[] points, int axis) {
    return IntStream.range(0, points.length / 2)
        .mapToDouble(i -> points[2 * i + axis])
        .summaryStatistics();
  }
}
