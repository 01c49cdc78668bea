package dev.specular.internal.formats.tiff;

import dev.specular.internal.formats.npy.Dtype;
import dev.specular.internal.formats.pictures.PictureArray;
import dev.specular.internal.formats.raster.Axis;
import dev.specular.internal.formats.raster.AxisRoles;
import dev.specular.internal.formats.raster.Chunk;
import dev.specular.internal.formats.raster.OpenFile;
import dev.specular.internal.formats.raster.Place;
import dev.specular.internal.formats.raster.Raster;
import dev.specular.internal.formats.raster.RasterInfo;
import dev.specular.internal.formats.raster.RawArray;
import dev.specular.internal.formats.raster.Region;
import dev.specular.internal.formats.raster.SampleFormat;
import dev.specular.internal.formats.raster.SliceStack;
import dev.specular.internal.formats.raster.StoredArray;
import dev.specular.internal.storage.Storage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;

/**
 * A TIFF's full-size pages as one array: the axes that count pages, then a page's own.
 *
 * @param pages the offset of each plane's directory, in C order
 * @param mask the offset of a page that marks the valid pixels of the only plane, or 0. It is read
 *     as a last channel of alpha.
 */
public record TiffArray(
    Storage storage, Path path, RasterInfo info, PageFormat format, long[] pages, long mask)
    implements StoredArray {
  static final String CONVENTION = "tiff.convention";

  /** OME's letters for the stored axes. */
  static final String LETTERS = "tiff.letters";

  static final String RESOLUTION_UNIT = "tiff.resolution.unit";
  static final String PHOTOMETRIC = Place.OF_SAMPLES + "tiff.photometric";
  private static final int REDUCED = 1;
  private static final int MASK = 4;

  /** The compressions that ImageIO's reader knows. */
  private static final Set<Integer> PICTURE_COMPRESSIONS =
      Set.of(1, 2, 3, 4, 5, 6, 7, 8, 32773, 32946);

  /** The directories of the full-size pages and of their masks, and the pages' places among all. */
  private record Contents(List<Long> pages, List<Integer> numbers, List<Long> masks) {}

  public static StoredArray open(Storage storage, Path path) {
    return OpenFile.decode(storage, path, file -> open(storage, path, file));
  }

  private static StoredArray open(Storage storage, Path path, OpenFile file) throws IOException {
    TiffDirectory start = TiffDirectory.first(file);
    Contents contents = list(start);
    TiffDirectory first = start.at(contents.pages.get(0));
    PageFormat format = PageFormat.of(first);
    String obstacle = format.obstacle(first);
    if (obstacle != null) {
      return asPictures(storage, path, first, contents.numbers, obstacle);
    }
    int count = contents.pages.size();
    if (contents.masks.size() > 1
        || (!contents.masks.isEmpty() && (count > 1 || format.alpha() > 0 || format.isIndexed()))) {
      throw file.error("a mask is supported only on a single page with no alpha or palette");
    }
    if (first.has(TiffTag.ZEISS_LSM)) {
      throw file.error("Zeiss LSM is not supported; convert it to OME-TIFF");
    }
    PageAxes axes = PageAxes.of(file, first.text(TiffTag.DESCRIPTION), format, count);
    long mask = contents.masks.isEmpty() ? 0 : contents.masks.get(0);
    RasterInfo info = describe(first, format, axes, mask != 0);
    long raw = new TiffPage(first, format, 0).rawOffset();
    if (count == 1
        && axes.planes() > 1
        && raw >= 0
        && axes.convention() != PageAxes.Convention.OME) {
      // Past 4 GB, ImageJ writes one directory and lets the other planes follow the first.
      return RawArray.inPlace(storage, path, info, Chunk.cOrder(info.axes().size()), raw)
          .within((double) file.length());
    }
    if (axes.planes() != count) {
      throw file.error(
          "its description counts "
              + (long) axes.planes()
              + " planes, and it has "
              + count
              + " pages");
    }
    int[] order = axes.pages();
    long[] pages =
        IntStream.range(0, count)
            .mapToLong(k -> contents.pages.get(order == null ? k : order[k]))
            .toArray();
    return new TiffArray(storage, path, info, format, pages, mask);
  }

  /** Overviews and thumbnails are passed over: they only repeat the pages. */
  private static Contents list(TiffDirectory start) throws IOException {
    OpenFile file = start.file();
    Contents contents = new Contents(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    Set<Long> seen = new HashSet<>();
    PageFormat common = null;
    double[] palette = {};
    for (TiffDirectory page = start; page != null && seen.add(page.offset()); page = page.next()) {
      if (seen.size() > TiffDirectory.MOST_PAGES) {
        throw file.error("has more than the limit of " + TiffDirectory.MOST_PAGES + " pages");
      }
      int kind = page.integer(TiffTag.SUBFILE_TYPE, 0) & (REDUCED | MASK);
      if (kind == MASK) {
        contents.masks.add(page.offset());
      } else if (kind == 0) {
        PageFormat format = PageFormat.of(page);
        common = common == null ? format : common;
        if (!format.equals(common)) {
          throw file.error(
              "pages of different kinds are not supported: page "
                  + seen.size()
                  + " is "
                  + format.describe()
                  + ", and the first is "
                  + common.describe());
        }
        palette = contents.pages.isEmpty() ? page.numbers(TiffTag.COLOUR_MAP) : palette;
        if (format.photometric() == TiffTag.PALETTE
            && !Arrays.equals(palette, page.numbers(TiffTag.COLOUR_MAP))) {
          throw file.error("pages with different palettes are not supported");
        }
        contents.pages.add(page.offset());
        contents.numbers.add(seen.size() - 1);
      }
    }
    if (common == null) {
      throw file.error("has only previews; a camera's raw file is not supported");
    }
    return contents;
  }

  /** Fax, CMYK and turned pages are pictures, which ImageIO decodes whole. */
  private static StoredArray asPictures(
      Storage storage, Path path, TiffDirectory first, List<Integer> numbers, String obstacle)
      throws IOException {
    PageFormat format = PageFormat.of(first);
    int compression = first.integer(TiffTag.COMPRESSION, 1);
    int colours =
        format.photometric() <= TiffTag.BLACK_IS_ZERO || format.photometric() == TiffTag.PALETTE
            ? 1
            : format.photometric() == 5 ? 4 : 3;
    if (format.kind() != 'u'
        || format.bits() > 16
        || format.photometric() > 10
        || format.samples() != colours + (format.alpha() > 0 ? 1 : 0)
        || (compression == TiffPage.JPEG && format.bits() != 8)
        || !PICTURE_COMPRESSIONS.contains(compression)) {
      throw first.file().error(obstacle + " is not supported");
    }
    return numbers.size() == 1
        ? PictureArray.open(storage, path, numbers.get(0))
        : SliceStack.of(
            Storage.display(path),
            numbers.size(),
            z -> Raster.of(PictureArray.open(storage, path, numbers.get(z))).inColour());
  }

  private static RasterInfo describe(
      TiffDirectory page, PageFormat format, PageAxes leading, boolean masked) throws IOException {
    Place place = GeoTags.keepNoData(page, GeoTags.keep(page, leading.place()));
    double[] cell = GeoTags.geometry(place);
    if (cell == null) {
      cell = new double[] {size(page, leading, 1), size(page, leading, 2), 0, 0};
    }
    StringBuilder letters = new StringBuilder();
    List<Axis> axes = new ArrayList<>();
    for (int k = 0; k < leading.extents().length; k++) {
      if (leading.extents()[k] < 1) {
        throw page.file().damaged("its description counts no planes");
      }
      if (leading.extents()[k] > 1) {
        double depth =
            Double.isNaN(leading.spacing()[0]) ? Math.min(cell[0], cell[1]) : leading.spacing()[0];
        letters.append(leading.letters().charAt(k));
        axes.add(Axis.space(leading.extents()[k]).at(depth, 0));
      }
    }
    int channels = format.samples() + (masked ? 1 : 0);
    letters.append(channels == 1 ? "YX" : format.planar() ? "SYX" : "YXS");
    axes.add(Axis.space(format.height()).at(cell[0], cell[2]));
    axes.add(Axis.space(format.width()).at(cell[1], cell[3]));
    if (channels > 1) {
      axes.add(letters.indexOf("S", letters.length() - 3), Axis.space(channels));
    }
    SampleFormat samples =
        SampleFormat.of(format.dtype(page.order())).withNoData(GeoTags.noData(page));
    if (format.kind() == 'u' && format.bits() < 16 && !format.isIndexed()) {
      samples = samples.withWhite(format.top());
    }
    place =
        place
            .with(CONVENTION, leading.convention().name())
            .with(LETTERS, letters.toString())
            .with(
                RESOLUTION_UNIT,
                new double[] {
                  page.integer(TiffTag.RESOLUTION_UNIT, page.has(TiffTag.X_RESOLUTION) ? 2 : 1)
                })
            .with(PHOTOMETRIC, new double[] {format.photometric()});
    RasterInfo info =
        new RasterInfo(
            AxisRoles.ofLetters(page.file().name(), letters.toString(), axes),
            samples,
            letters.toString().matches("Q+YX"),
            format.alpha() > 0 || masked,
            format.palette(page),
            place);
    // Beside several channels a colour map is only how a viewer shows one of them.
    return info.colours() > 1 ? info.withPalette(null) : info;
  }

  /** A cell's size along Y (1) or X (2): the description's, or else the resolution's. */
  private static double size(TiffDirectory page, PageAxes leading, int axis) throws IOException {
    double[] resolution = page.numbers(axis == 1 ? TiffTag.Y_RESOLUTION : TiffTag.X_RESOLUTION);
    boolean both = page.has(TiffTag.X_RESOLUTION) && page.has(TiffTag.Y_RESOLUTION);
    double described = leading.spacing()[axis];
    return !Double.isNaN(described) ? described : both ? 1 / resolution[0] : 1;
  }

  @Override
  public String name() {
    return Storage.display(path);
  }

  @Override
  public void read(Region region, Consumer<Chunk> sink) {
    int rank = region.rank();
    int leading = rank - (format.samples() > 1 || mask != 0 ? 3 : 2);
    // The stored axes of a page's rows, columns and samples.
    int[] axes =
        format.planar()
            ? new int[] {leading + 1, leading + 2, leading}
            : new int[] {leading, leading + 1, leading + 2};
    long[] from = Arrays.stream(axes).mapToLong(k -> k < rank ? region.from()[k] : 0).toArray();
    long[] to = Arrays.stream(axes).mapToLong(k -> k < rank ? region.to()[k] : 1).toArray();
    boolean masked = to[2] > format.samples();
    to[2] = Math.min(to[2], format.samples());
    int[] plane = new int[rank];
    Arrays.setAll(plane, k -> k < leading ? 1 : Integer.MAX_VALUE);
    List<long[]> planes = new ArrayList<>();
    region.forEachBlock(plane, planes::add);
    long[] shape = info.storedShape();
    double fill =
        info.samples().hasNoData()
                || (info.dtype().isFloating() && GeoTags.declaresNoData(info.place()))
            ? info.samples().noData()
            : 0;
    OpenFile.visit(
        storage,
        path,
        file -> {
          TiffDirectory start = TiffDirectory.first(file);
          for (long[] origin : planes) {
            long number = 0;
            for (int k = 0; k < leading; k++) {
              number = number * shape[k] + origin[k];
            }
            Consumer<Chunk> placed = chunk -> sink.accept(lifted(chunk, origin, axes));
            TiffDirectory page = start.at(pages[(int) number]);
            String obstacle = format.obstacle(page);
            if (obstacle != null) {
              throw file.error(obstacle + " is not supported");
            }
            new TiffPage(page, format, fill).read(new Region(from, to), placed);
            if (masked) {
              readMask(start.at(mask), from, to, placed);
            }
          }
        });
  }

  private void readMask(TiffDirectory page, long[] from, long[] to, Consumer<Chunk> sink)
      throws IOException {
    PageFormat bits = PageFormat.of(page);
    if (bits.height() != format.height() || bits.width() != format.width() || bits.bits() > 8) {
      throw page.file().damaged("its mask does not fit its page");
    }
    Dtype dtype = info.dtype();
    new TiffPage(page, bits, 0)
        .read(
            new Region(new long[] {from[0], from[1], 0}, new long[] {to[0], to[1], 1}),
            chunk -> {
              int count = chunk.data().limit();
              ByteBuffer alpha = ByteBuffer.allocate(count * dtype.bytes()).order(dtype.order());
              for (int i = 0; i < count; i++) {
                dtype.put(alpha, i, chunk.data().get(i) == 0 ? 0 : format.top());
              }
              long[] origin = {chunk.origin()[0], chunk.origin()[1], format.samples()};
              int[] extents = {chunk.extents()[0], chunk.extents()[1], 1};
              sink.accept(new Chunk(origin, extents, chunk.strides(), alpha));
            });
  }

  /** A page's chunk as one of the whole array. */
  private static Chunk lifted(Chunk chunk, long[] plane, int[] axes) {
    Chunk whole =
        new Chunk(plane.clone(), new int[plane.length], new int[plane.length], chunk.data());
    Arrays.fill(whole.extents(), 1);
    for (int k = 0; k < axes.length; k++) {
      if (axes[k] < plane.length) {
        whole.origin()[axes[k]] = chunk.origin()[k];
        whole.extents()[axes[k]] = chunk.extents()[k];
        whole.strides()[axes[k]] = chunk.strides()[k];
      }
    }
    return whole;
  }
}
