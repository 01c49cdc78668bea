"""Writes files.zip with zarr, xarray, tifffile, nibabel, rasterio, Pillow and NumPy.

Every sample is (7 z + 3 y + x + channel) mod 120. index.csv says what a reader should find.
"""

import csv
import gzip
import io
import shutil
import tempfile
import warnings
import zipfile
from pathlib import Path

import imagecodecs
import nibabel
import numcodecs
import numpy as np
import rasterio
import tifffile
import xarray
import zarr
from PIL import Image
from zarr import codecs

HERE = Path(__file__).parent
OUT = Path(tempfile.mkdtemp())
PLANE, VOLUME = (19, 37), (5, 19, 37)
ROWS = []


def made(name, shape, dtype, channels=1, axis=-1, spacing="", error=0):
    """Registers a file, and returns its path and its samples, with the channels on an axis."""
    z, y, x, c = np.indices((1,) * (3 - len(shape)) + shape + (channels,))
    data = ((7 * z + 3 * y + x + c) % 120).astype(dtype).reshape(shape + (channels,))
    ROWS.append([name, " ".join(map(str, shape)), channels, np.dtype(dtype).name, spacing, error])
    return OUT / name, data[..., 0] if channels == 1 else np.moveaxis(data, -1, axis)


def tiffs():
    write = tifffile.imwrite
    for name in ("lzw", "zlib", "packbits", "zstd", "lzma"):
        write(*made(f"{name}.tif", PLANE, "u2"), compression=name, rowsperstrip=7)
    write(*made("lzw-long.tif", (150, 301), "u2"), compression="lzw", predictor=True)
    write(*made("lzw-full.tif", (150, 301), "f8"), compression="lzw", rowsperstrip=150)
    for dtype in ("i1", "i2", "i4", "u4", "i8", "f2", "f4", "f8"):
        options = {"compression": "zlib", "predictor": dtype != "i8", "tile": (16, 16)}
        write(*made(f"{dtype}.tif", PLANE, dtype), byteorder=">", **options)
    write(*made("twelve-bits.tif", PLANE, "u2"), bitspersample=12)
    write(*made("big.btf", VOLUME, "u1"), bigtiff=True, rowsperstrip=4)
    write(*made("planar.tif", PLANE, "u1", 3, 0), photometric="rgb", planarconfig="separate")
    write(*made("rgb-stack.tif", VOLUME, "u1", 3), photometric="rgb", compression="zlib")
    write(*made("one-directory.tif", VOLUME, "u1"), truncate=True)
    write(*made("czyx.tif", VOLUME, "u1", 2, 0), compression="zlib", metadata={"axes": "CZYX"})
    write(*made("webp.tif", PLANE, "u1", 3), compression="webp", compressionargs={"lossless": True})
    lossy = {"compression": "jpeg", "compressionargs": {"level": 99}}
    write(*made("jpeg.tif", (17, 20), "u1", 3, error=3), tile=(16, 16), **lossy)
    write(
        *made("imagej.tif", VOLUME, "u1", 2, 1, "3 0.5 0.25"),
        imagej=True,
        resolution=(4, 2),
        metadata={"axes": "ZCYX", "spacing": 3, "unit": "um"},
    )
    sizes = {"PhysicalSizeZ": 2000, "PhysicalSizeZUnit": "nm"}
    sizes |= {"PhysicalSizeY": 0.5, "PhysicalSizeX": 0.25, "axes": "CZYX"}
    write(*made("a.ome.tif", VOLUME, "f4", 2, 0, "2 0.5 0.25"), compression="zlib", metadata=sizes)


def geotiffs():
    for name, dtype, bands, options in (
        ("geo.tif", "f4", 6, {"compress": "deflate", "predictor": 3, "nodata": -9999}),
        ("geo-bands.tif", "i2", 2, {"compress": "lzw", "predictor": 2, "interleave": "band"}),
        ("cog.tif", "u2", 3, {"compress": "zstd", "driver": "COG", "overview_count": 1}),
        ("geo-jpeg.tif", "u1", 3, {"compress": "jpeg", "photometric": "ycbcr", "jpeg_quality": 99}),
    ):
        shape = (17, 20) if "jpeg" in name else PLANE
        path, data = made(name, shape, dtype, bands, 0, "30 10", 3 if "jpeg" in name else 0)
        place = {"crs": "EPSG:32633", "transform": rasterio.Affine(10, 0, 5e5, 0, -30, 4e6)}
        size = {"height": shape[0], "width": shape[1], "count": bands, "dtype": data.dtype}
        with rasterio.open(path, "w", **{"driver": "GTiff"} | size | place | options) as file:
            file.write(data)


def holes():
    """A sparse scene with a no-data value, and one with an internal mask."""
    _, data = made("", PLANE, "u2")
    ROWS.pop()
    place = {"crs": "EPSG:32633", "transform": rasterio.Affine(10, 0, 5e5, 0, -30, 4e6)}
    scene = {"driver": "GTiff", "height": 19, "width": 37, "count": 1, "dtype": "uint16"} | place
    tiles = {"tiled": True, "blockxsize": 16, "blockysize": 16, "sparse_ok": True}
    with rasterio.open(OUT / "sparse.tif", "w", nodata=999, **scene, **tiles) as file:
        file.write(data[None, :16, :16], window=((0, 16), (0, 16)))
    with rasterio.Env(GDAL_TIFF_INTERNAL_MASK=True), rasterio.open(OUT / "masked.tif", "w", **scene) as file:
        file.write(data[None])
        file.write_mask(np.indices(PLANE)[1] < 16)


def conventions():
    """A viewer's colour map over two channels, and xarray's two ways to mark missing cells."""
    red = np.outer([257, 0, 0], np.arange(256)).astype("u2")
    options = {"photometric": "palette", "colormap": red, "metadata": {"axes": "CYX"}}
    tifffile.imwrite(*made("lut.tif", PLANE, "u1", 2, 0), imagej=True, **options)
    heights = xarray.Dataset({"height": ("x", np.float32([0, np.nan, 2]))})
    for version in (2, 3):
        options = {"encoding": {"height": {"_FillValue": -9999}}, "consolidated": False}
        heights.to_zarr(OUT / f"xarray{version}.zarr", zarr_format=version, **options)


def niftis():
    affine = np.array([[0, -2, 0, 9], [1.5, 0, 0, -8], [0, 0, 4, 7], [0, 0, 0, 1]])
    for name, kind, dtype, channels in (
        ("one.nii", nibabel.Nifti1Image, "u1", 1),
        ("two.nii.gz", nibabel.Nifti2Image, "f8", 1),
        ("time.nii.gz", nibabel.Nifti1Image, "f4", 3),
    ):
        path, data = made(name, VOLUME, dtype, channels, spacing="1.5 2 4")
        kind(data, affine).to_filename(path)
    path, data = made("scaled.nii.gz", VOLUME, "i2", spacing="1.5 2 4")
    image = nibabel.Nifti1Image(2 * data - 6, affine, nibabel.Nifti1Header(endianness=">"))
    image.set_data_dtype("i2")
    image.header.set_slope_inter(0.5, 3)
    path.write_bytes(gzip.compress(image.to_bytes()))
    path, data = made("rgb.nii.gz", VOLUME, "u1", 3, spacing="1.5 2 4")
    colours = np.ascontiguousarray(data).view([(band, "u1") for band in "RGB"])[..., 0]
    nibabel.Nifti1Image(colours, affine).to_filename(path)


def zarrs():
    def write(path, data, **options):
        zarr.create_array(path, data=data, **{"chunks": (3, 16, 32)} | options)

    for name in ("blosclz", "lz4", "zlib", "zstd"):
        for shuffle in (1, 2):
            blosc = numcodecs.Blosc(name, shuffle=shuffle, blocksize=2048 if shuffle == 1 else 0)
            write(*made(f"{name}{shuffle}.zarr", VOLUME, "f4"), zarr_format=2, compressors=blosc)
    for codec in (numcodecs.GZip(), numcodecs.LZ4(), numcodecs.BZ2(), numcodecs.LZMA(preset=1)):
        write(*made(f"{codec.codec_id}.zarr", VOLUME, ">i2"), zarr_format=2, compressors=codec)
    filters = [numcodecs.Delta("<i4"), numcodecs.Shuffle(4)]
    write(*made("filters.zarr", VOLUME, "i4"), zarr_format=2, order="F", filters=filters)
    write(*made("three.zarr", VOLUME, "u1"))
    write(*made("sparse.zarr", (3,), "i8"), chunks=(1,), fill_value=1)
    write(*made("shards.zarr", VOLUME, "u2"), chunks=(2, 8, 16), shards=(4, 16, 32))
    write(
        *made("transposed.zarr", VOLUME, "f8"),
        filters=codecs.TransposeCodec(order=(1, 2, 0)),
        serializer=codecs.BytesCodec(endian="big"),
        compressors=[codecs.BloscCodec(shuffle="bitshuffle"), codecs.Crc32cCodec()],
        chunk_key_encoding={"name": "v2", "separator": "."},
    )
    write(*made("named.zarr", PLANE, "u1", 3, 0), dimension_names=("band", "y", "x"))
    for version in (2, 3):
        path, data = made(f"v{version}.ome.zarr", VOLUME, "u2", 2, 0, "2 0.5 0.25")
        axes = [{"name": "t", "type": "time"}, {"name": "c", "type": "channel"}]
        axes += [{"name": name, "type": "space", "unit": "micrometer"} for name in "zyx"]
        steps = [{"type": "scale", "scale": [1, 1, 2, 0.5, 0.25]}]
        steps += [{"type": "translation", "translation": [0, 0, 10, 20, 30]}]
        level = {"path": "s0", "coordinateTransformations": steps}
        image = {"multiscales": [{"axes": axes, "datasets": [level]}]}
        attributes = image if version == 2 else {"ome": image | {"version": "0.5"}}
        group = zarr.create_group(path, zarr_format=version, attributes=attributes)
        group.create_array("s0", data=data[None], chunks=(1, 1, 3, 16, 32))
    path, data = made("snappy.zarr", (3000,), "u2")
    write(path, data, chunks=(3000,), zarr_format=2, compressors=numcodecs.Blosc())
    (path / "0").write_bytes(imagecodecs.blosc_encode(data, compressor="snappy"))


def others():
    np.savez(*made("stored.npz", VOLUME, "u1"))
    path, data = made("deflated.npz", VOLUME, "f4")
    np.savez_compressed(path, scan=np.asfortranarray(data))
    for name, channels in (("a.pgm", 1), ("a.ppm", 3), ("a.bmp", 3), ("a.gif", 1), ("a.png", 3)):
        path, data = made(name, PLANE, "u1", channels)
        Image.fromarray(data).save(path)
    path, data = made("deep.pgm", PLANE, "u2")
    path.write_bytes(b"P5 # a comment\n37 19\n1023\n" + data.astype(">u2").tobytes())
    path, data = made("plain.pgm", PLANE, "u2")
    path.write_text("P2\n37 19 300\n" + " ".join(map(str, data.ravel())))
    path, data = made("a.pam", PLANE, "u1", 2)
    header = b"P7\nWIDTH 37\nHEIGHT 19\nDEPTH 2\nMAXVAL 255\nTUPLTYPE GRAYSCALE_ALPHA\nENDHDR\n"
    path.write_bytes(header + data.tobytes())
    path, data = made("no-end.jpg", (17, 20), "u1", error=2)
    encoded = io.BytesIO()
    Image.fromarray(data).save(encoded, "JPEG", quality=99)
    path.write_bytes(encoded.getvalue()[:-2])


def refused():
    _, data = made("", PLANE, "u1")
    ROWS.pop()
    frames = [Image.fromarray(data * k) for k in (1, 2)]
    for name in ("moving.gif", "moving.png", "moving.webp"):
        frames[0].save(OUT / name, save_all=True, append_images=frames[1:])
    tifffile.imwrite(OUT / "complex.tif", data.astype("c8"), compression="zlib")
    tifffile.imwrite(OUT / "lerc.tif", data, compression="lerc")
    five = np.zeros((2, 2, 2, 5, 6), "u1")
    tifffile.imwrite(OUT / "five.tif", five, imagej=True, metadata={"axes": "TZCYX"})
    with tifffile.TiffWriter(OUT / "mixed.tif") as file:
        file.write(data)
        file.write(data[:5])
    np.savez(OUT / "two.npz", a=data, b=data)
    quantized = {"zarr_format": 2, "filters": numcodecs.Quantize(1, "f4")}
    zarr.create_array(OUT / "quantized.zarr", data=data.astype("f4"), **quantized)


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    for make in (tiffs, geotiffs, holes, conventions, niftis, zarrs, others, refused):
        make()
    with zipfile.ZipFile(HERE / "files.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for file in sorted(path for path in OUT.rglob("*") if path.is_file()):
            archive.write(file, file.relative_to(OUT))
    with open(HERE / "index.csv", "w", newline="") as index:
        csv.writer(index, lineterminator="\n").writerows(ROWS)
    shutil.rmtree(OUT)
