package dev.specular.bench.samples;

import static dev.specular.bench.samples.Canvas.HEIGHT;
import static dev.specular.bench.samples.Canvas.WIDTH;
import static dev.specular.bench.samples.Canvas.argb;
import static dev.specular.bench.samples.Canvas.curve;
import static dev.specular.bench.samples.Canvas.oval;
import static dev.specular.bench.samples.Canvas.radial;
import static dev.specular.bench.samples.Canvas.vertical;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.util.List;
import java.util.Random;

/** A scene in two layers, so that its true mask is known, and the strokes a user might draw. */
record Painting(
    String name,
    Canvas background,
    Canvas object,
    Shape objectStroke,
    List<Shape> backgroundStrokes) {

  static List<Painting> all() {
    return List.of(balloon(new Random(1)), fish(new Random(2)), flower(new Random(3)));
  }

  private static Painting balloon(Random random) {
    Canvas sky = new Canvas();
    sky.cover(vertical(0, 300, 0xFF2B5FA8, 0xFF6FA8DC, 0xFFC9DDEB, 0xFFFBE3C0));
    for (int cloud = 0; cloud < 7; cloud++) {
      double x = random.nextDouble(WIDTH);
      double y = random.nextDouble(30, 210);
      for (int puff = 0; puff < 40; puff++) {
        sky.glow(
            x + 32 * random.nextGaussian(),
            y + 6 * random.nextGaussian(),
            random.nextDouble(8, 22),
            0x24FFFFFF);
      }
    }
    int[] hazeToForest = {0xFFA3B5CC, 0xFF7C9BB0, 0xFF527E80, 0xFF2F5A47};
    for (int ridge = 0; ridge < hazeToForest.length; ridge++) {
      sky.fill(ridge(random, 255 + 26 * ridge), argb(hazeToForest[ridge]));
    }
    Canvas balloon = new Canvas();
    int[] cloth = {0xFFD7263D, 0xFFF49D37, 0xFFFFD23F, 0xFFF49D37, 0xFFD7263D};
    balloon.fill(
        curve(
            226, 238, 240, 244, 254, 238, 250, 255, 251, 272, 240, 276, 229, 272, 230, 255, 226,
            238),
        vertical(238, 276, 0xFF6B2A1E, 0xFF8A5A2B, 0xFF5E3A1A));
    for (int gore = 0; gore < cloth.length; gore++) {
      balloon.fill(envelope(Math.cos(gore * Math.PI / 10.4)), argb(cloth[gore]));
    }
    balloon.fill(envelope(1), radial(208, 92, 170, 0x50FFFFFF, 0x00FFFFFF, 0x70300018));
    return new Painting(
        "balloon",
        sky,
        balloon,
        curve(180, 95, 270, 90, 262, 150, 240, 200, 240, 258),
        List.of(curve(50, 50, 90, 170, 60, 320), curve(400, 60, 430, 190, 380, 310)));
  }

  private static Shape envelope(double width) {
    Shape unit =
        curve(
            -16, 244, -24, 220, -56, 184, -94, 142, -88, 104, -76, 34, 0, 32, 76, 34, 88, 104, 94,
            142, 56, 184, 24, 220, 16, 244);
    return new AffineTransform(width, 0, 0, 1, 240, 0).createTransformedShape(unit);
  }

  private static Shape ridge(Random random, double level) {
    double phase = random.nextDouble(100);
    Path2D path = new Path2D.Double();
    path.moveTo(0, HEIGHT);
    for (int x = 0; x <= WIDTH; x += 3) {
      double y = level;
      for (double wave = 1; wave < 30; wave *= 2.3) {
        y += 15 / wave * Math.sin(wave * (x / 70.0 + phase));
      }
      path.lineTo(x, y);
    }
    path.lineTo(WIDTH, HEIGHT);
    return path;
  }

  private static Painting fish(Random random) {
    Canvas sea = new Canvas();
    sea.cover(radial(150, -60, 520, 0xFF7FE0E0, 0xFF1B8FB0, 0xFF0B4F7A, 0xFF062A4A));
    for (int weed = 0; weed < 150; weed++) {
      double x = random.nextDouble(WIDTH);
      double top = HEIGHT - random.nextDouble(20, 190 - weed);
      Shape frond =
          curve(
              x,
              HEIGHT,
              x + 25 * random.nextGaussian(),
              (top + HEIGHT) / 2,
              x + 18 * random.nextGaussian(),
              top);
      int tip = weed % 5 == 0 ? 0xD0C46BAE : 0xC03FB58A;
      sea.stroke(frond, random.nextDouble(3, 8), vertical(top, HEIGHT, tip, 0xE0093848));
    }
    for (int bubble = 0; bubble < 30; bubble++) {
      double radius = random.nextDouble(2, 7);
      sea.stroke(
          oval(random.nextDouble(WIDTH), random.nextDouble(220), radius, radius),
          1,
          argb(0x70FFFFFF));
    }
    Canvas fish = new Canvas();
    Shape body =
        curve(
            112, 170, 130, 108, 215, 104, 290, 108, 335, 158, 338, 170, 335, 182, 285, 232, 210,
            232, 128, 226, 112, 170);
    fish.fill(
        curve(325, 160, 365, 112, 388, 128, 408, 170, 388, 212, 365, 228, 325, 180),
        radial(325, 170, 82, 0xFFE8590C, 0xFFFF922B, 0xFFFFB347));
    fish.fill(
        curve(175, 115, 200, 62, 250, 88, 300, 78, 310, 140),
        vertical(70, 130, 0xFFFFB347, 0xFFD9480F));
    fish.fill(
        curve(190, 222, 205, 275, 240, 256, 246, 240, 244, 222, 290, 262, 304, 200),
        vertical(215, 268, 0xFFC2410C, 0xFFFFA53D));
    fish.fill(body, vertical(104, 232, 0xFFFF9F2E, 0xFFFA7410, 0xFFD1470A));
    fish.clip(body);
    for (int x : new int[] {168, 240, 308}) {
      Shape band = curve(x, 95, x + 26, 170, x - 4, 240);
      fish.stroke(band, 27 - x / 40.0, argb(0xFF40200F));
      fish.stroke(band, 21 - x / 40.0, vertical(104, 232, 0xFFFFFBF0, 0xFFE4D8C8));
    }
    fish.fill(oval(143, 156, 8, 8), argb(0xFF2A1508));
    fish.glow(141, 153, 3.5, 0xFFFFFFFF);
    return new Painting(
        "fish",
        sea,
        fish,
        curve(140, 185, 250, 140, 378, 172),
        List.of(curve(60, 50, 240, 20, 430, 60), curve(50, 250, 220, 345, 430, 285)));
  }

  private static Painting flower(Random random) {
    Canvas garden = new Canvas();
    garden.cover(vertical(0, HEIGHT, 0xFF2F5D2A, 0xFF10281A));
    for (int leaf = 0; leaf < 170; leaf++) {
      double x = random.nextDouble(WIDTH);
      double y = random.nextDouble(HEIGHT);
      int green = 0xE01C4A1C + 0x010200 * random.nextInt(16 + leaf / 4);
      garden.fill(
          petal(x, y, random.nextDouble(2 * Math.PI), random.nextDouble(40, 90), 0.4),
          radial(x, y, 90, 0xE0122E16, green));
    }
    for (int light = 0; light < 26; light++) {
      garden.glow(
          random.nextDouble(WIDTH),
          random.nextDouble(HEIGHT),
          random.nextDouble(8, 26),
          0x38F4F0A0);
    }
    // A look-alike that nobody marked.
    blossom(garden, random, 418, 292, 40);
    Canvas flower = new Canvas();
    blossom(flower, random, 226, 176, 132);
    return new Painting(
        "flower",
        garden,
        flower,
        curve(150, 130, 226, 200, 305, 205),
        List.of(curve(45, 50, 25, 200, 80, 320), curve(380, 35, 450, 90, 420, 200)));
  }

  private static void blossom(Canvas canvas, Random random, double x, double y, double radius) {
    for (double length : new double[] {radius, 0.78 * radius}) {
      for (int k = 0; k < 13; k++) {
        double angle =
            (k + length / radius * 2.3 + 0.08 * random.nextGaussian()) * 2 * Math.PI / 13;
        Shape petal = petal(x, y, angle, length * random.nextDouble(0.92, 1), 0.36);
        canvas.fill(petal, radial(x, y, length, 0xFF7A0F45, 0xFFD6337F, 0xFFF783B5, 0xFFFFD6E7));
        canvas.stroke(petal, 0.8, argb(0x50801048));
      }
    }
    canvas.fill(
        oval(x, y, radius / 5, radius / 5), radial(x, y, radius / 5, 0xFF8A4B08, 0xFFE09A12));
    for (int seed = 0; seed < 150; seed++) {
      double out = radius / 5 * Math.sqrt(seed / 150.0);
      double angle = seed * Math.PI * (3 - Math.sqrt(5));
      canvas.glow(x + out * Math.cos(angle), y + out * Math.sin(angle), radius / 60, 0xFFFFD84D);
    }
  }

  private static Shape petal(double x, double y, double angle, double length, double width) {
    AffineTransform place = AffineTransform.getTranslateInstance(x, y);
    place.rotate(angle);
    place.scale(length, length * width);
    return place.createTransformedShape(curve(0, 0, 0.8, -0.9, 1, 0, 0.8, 0.9, 0, 0));
  }
}
