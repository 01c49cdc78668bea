package dev.specular.bench.samples;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.LinearGradientPaint;
import java.awt.Paint;
import java.awt.RadialGradientPaint;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A transparent, anti-aliased layer, with the few shapes and paints that the scenes need. */
final class Canvas {
  static final int WIDTH = 480;
  static final int HEIGHT = 360;

  private final BufferedImage image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_ARGB);
  private final Graphics2D graphics = image.createGraphics();

  Canvas() {
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
  }

  BufferedImage image() {
    return image;
  }

  void cover(Paint paint) {
    graphics.setPaint(paint);
    graphics.fillRect(0, 0, WIDTH, HEIGHT);
  }

  void cover(Canvas layer) {
    graphics.drawImage(layer.image, 0, 0, null);
  }

  void fill(Shape shape, Paint paint) {
    graphics.setPaint(paint);
    graphics.fill(shape);
  }

  void stroke(Shape shape, double width, Paint paint) {
    fill(
        new BasicStroke((float) width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND)
            .createStrokedShape(shape),
        paint);
  }

  /** Paints only within a shape from now on; null lifts the limit. */
  void clip(@Nullable Shape shape) {
    graphics.setClip(shape);
  }

  /** A soft spot of a translucent colour. */
  void glow(double x, double y, double radius, int argb) {
    fill(oval(x, y, radius, radius), radial(x, y, radius, argb, argb, argb & 0xFFFFFF));
  }

  static Shape oval(double x, double y, double across, double down) {
    return new Ellipse2D.Double(x - across, y - down, 2 * across, 2 * down);
  }

  /** A start point, then a control point and an end point for each quadratic piece. */
  static Path2D curve(double... points) {
    Path2D path = new Path2D.Double();
    path.moveTo(points[0], points[1]);
    for (int i = 2; i < points.length; i += 4) {
      path.quadTo(points[i], points[i + 1], points[i + 2], points[i + 3]);
    }
    return path;
  }

  static Color argb(int argb) {
    return new Color(argb, true);
  }

  static Paint vertical(double top, double bottom, int... argb) {
    return new LinearGradientPaint(0, (float) top, 0, (float) bottom, stops(argb), colours(argb));
  }

  static Paint radial(double x, double y, double radius, int... argb) {
    return new RadialGradientPaint(
        (float) x, (float) y, (float) radius, stops(argb), colours(argb));
  }

  private static float[] stops(int[] colours) {
    float[] stops = new float[colours.length];
    for (int i = 0; i < stops.length; i++) {
      stops[i] = i / (stops.length - 1f);
    }
    return stops;
  }

  private static Color[] colours(int[] argb) {
    return Arrays.stream(argb).mapToObj(Canvas::argb).toArray(Color[]::new);
  }
}
