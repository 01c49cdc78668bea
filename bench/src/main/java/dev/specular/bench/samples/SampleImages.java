package dev.specular.bench.samples;

import static dev.specular.bench.samples.Canvas.HEIGHT;
import static dev.specular.bench.samples.Canvas.WIDTH;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import javax.imageio.ImageIO;

/**
 * Writes images, scribbles, truth, boxes.csv and a noisy image into the folder that it is given.
 */
public final class SampleImages {
  private static final double GRAIN = 4;
  private static final double NOISE = 20;
  private static final int STROKE_WIDTH = 6;
  private static final int BOX_MARGIN = 12;

  private SampleImages() {}

  public static void main(String[] arguments) throws IOException {
    Path data = Path.of(arguments[0]);
    StringBuilder boxes = new StringBuilder("image,x,y,width,height\n");
    for (Painting painting : Painting.all()) {
      String name = painting.name();
      write(photograph(painting, GRAIN), "jpg", data.resolve("images"), name);
      write(scribbles(painting), "png", data.resolve("scribbles"), name);
      BufferedImage truth = truth(painting);
      write(truth, "png", data.resolve("truth"), name);
      Rectangle box = boxAround(truth);
      boxes.append(
          String.format(
              Locale.ROOT, "%s.jpg,%d,%d,%d,%d\n", name, box.x, box.y, box.width, box.height));
    }
    Files.writeString(data.resolve("boxes.csv"), boxes);
    Painting first = Painting.all().get(0);
    write(
        photograph(first, NOISE).getSubimage(120, 20, 240, 270),
        "png",
        data.resolve("noisy"),
        first.name());
  }

  /** Both layers, with Gaussian noise of some 8-bit steps. */
  private static BufferedImage photograph(Painting painting, double noise) {
    Canvas scene = new Canvas();
    scene.cover(painting.background());
    scene.cover(painting.object());
    Random random = new Random(0);
    int[] samples =
        scene
            .image()
            .getRaster()
            .createChild(0, 0, WIDTH, HEIGHT, 0, 0, new int[] {0, 1, 2})
            .getPixels(0, 0, WIDTH, HEIGHT, new int[3 * WIDTH * HEIGHT]);
    for (int i = 0; i < samples.length; i++) {
      samples[i] =
          (int) Math.max(0, Math.min(255, Math.round(samples[i] + noise * random.nextGaussian())));
    }
    BufferedImage image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_RGB);
    image.getRaster().setPixels(0, 0, WIDTH, HEIGHT, samples);
    return image;
  }

  private static BufferedImage scribbles(Painting painting) {
    Canvas layer = new Canvas();
    layer.stroke(painting.objectStroke(), STROKE_WIDTH, Color.GREEN);
    painting.backgroundStrokes().forEach(stroke -> layer.stroke(stroke, STROKE_WIDTH, Color.RED));
    return layer.image();
  }

  /** Pixels that the object covers in part are undecided. */
  private static BufferedImage truth(Painting painting) {
    BufferedImage truth = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_BYTE_GRAY);
    for (int y = 0; y < HEIGHT; y++) {
      for (int x = 0; x < WIDTH; x++) {
        int alpha = painting.object().image().getRGB(x, y) >>> 24;
        truth.getRaster().setSample(x, y, 0, alpha == 0 || alpha == 255 ? alpha : 128);
      }
    }
    return truth;
  }

  private static Rectangle boxAround(BufferedImage truth) {
    Rectangle box = new Rectangle(-1, -1);
    for (int y = 0; y < HEIGHT; y++) {
      for (int x = 0; x < WIDTH; x++) {
        if (truth.getRaster().getSample(x, y, 0) > 0) {
          box.add(x, y);
        }
      }
    }
    box.grow(BOX_MARGIN, BOX_MARGIN);
    return box;
  }

  private static void write(BufferedImage image, String format, Path folder, String name)
      throws IOException {
    ImageIO.write(
        image, format, Files.createDirectories(folder).resolve(name + "." + format).toFile());
  }
}
