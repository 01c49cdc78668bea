#!/usr/bin/env python3
"""Denoises and segments a Zarr volume on a standalone cluster on loopback, with two executors of
2 GB and a driver of 1 GB. The volume is a noisy head-like phantom, with strokes on three slices.

    bench/volumes.py run SIDE [OPTION...]     time, rounds, and peak memory and disk for each voxel
    bench/volumes.py seams SIDE [OPTION...]   the result over eight blocks against that of one task

Options go to denoise. Needs Linux, NumPy and zarr.
"""

import contextlib
import csv
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np
import zarr
from scale import LAUNCHER, standalone

CHUNK = 64
NOISE = 12


def make(side: int, folder: Path) -> None:
    """Writes the noisy and the clean volume, the mask and the strokes, a slab at a time."""
    arrays = {
        name: zarr.create_array(
            folder / f"{name}.zarr", shape=(side,) * 3, chunks=(CHUNK,) * 3, dtype="u1"
        )
        for name in ("volume", "clean", "truth", "strokes")
    }
    random = np.random.default_rng(1)
    line = np.linspace(-1, 1, side, dtype="f4")
    for top in range(0, side, CHUNK):
        z, y, x = np.meshgrid(line[top : top + CHUNK], line, line, indexing="ij", sparse=True)
        radius = np.sqrt(z**2 + (y / 0.9) ** 2 + (x / 0.8) ** 2)
        depth = 0.55 + 0.06 * np.sin(9 * x) * np.sin(8 * y) * np.sin(7 * z + 1) - radius
        clean = np.select(
            [depth > 0, radius < 0.85, radius < 0.92], [150, 110, 200], 30
        ) + 12 * np.sin(4 * x + 3 * y)
        marked = np.isin(np.arange(top, top + len(z)), [3 * side // 8, side // 2, 5 * side // 8])
        stroke = marked[:, None, None] & (np.abs(y) < 0.02)
        slab = slice(top, top + CHUNK)
        arrays["volume"][slab] = np.clip(
            np.rint(clean + NOISE * random.standard_normal(clean.shape, "f4")), 0, 255
        )
        arrays["clean"][slab] = np.rint(clean)
        arrays["truth"][slab] = 255 * (depth > 0)
        arrays["strokes"][slab] = np.select(
            [stroke & (depth > 0.1), stroke & (depth < -0.1)], [2, 1], 0
        )


def commands(folder: Path, options: list[str]) -> dict[str, list[Any]]:
    volume = folder / "volume.zarr"
    return {
        "denoise": ["denoise", volume, "--strength", "auto", *options],
        "segment": ["segment", volume, "--scribbles", folder / "strokes.zarr"],
    }


def row(out: Path) -> dict[str, str]:
    with (out / "results.csv").open(newline="") as table:
        return next(csv.DictReader(table))


def resident_bytes(workers: list[Any]) -> int:
    """The memory of the executors, which are the workers' children."""
    total = 0
    for worker in workers:
        for children in Path(f"/proc/{worker.pid}/task").glob("*/children"):
            with contextlib.suppress(OSError):
                for child in children.read_text().split():
                    total += 4096 * int(Path(f"/proc/{child}/statm").read_text().split()[1])
    return total


def disk_bytes(*folders: Path) -> int:
    lines = subprocess.run(
        ["du", "-sb", *folders], capture_output=True, text=True
    ).stdout.splitlines()
    return sum(int(line.split()[0]) for line in lines)


def quality(name: str, folder: Path, out: Path) -> str:
    if name == "denoise":
        clean, found = (
            zarr.open_array(folder / "clean.zarr"),
            zarr.open_array(out / "images/volume.zarr"),
        )
        slabs = range(0, clean.shape[0], CHUNK)
        error = sum(
            np.sum((clean[k : k + CHUNK] - found[k : k + CHUNK].astype("f4")) ** 2) for k in slabs
        )
        return f"{10 * np.log10(255**2 * clean.size / error):.1f} dB"
    truth = zarr.open_array(folder / "truth.zarr")[...] > 0
    mask = zarr.open_array(out / "masks/volume.zarr")[...] >= 2
    return f"IoU {np.sum(mask & truth) / np.sum(mask | truth):.4f}"


def run(side: int, scratch: Path, options: list[str]) -> None:
    print(
        "| Command | Wall, s | Rounds | Executors' memory, bytes a voxel "
        "| Disk, bytes a voxel | Result |"
    )
    print("|---" * 6 + "|")
    with standalone(scratch, "2g") as (specular, workers):
        for name, command in commands(scratch, options).items():
            out, log = scratch / name, scratch / f"{name}.log"
            memory = disk = 0
            started = time.monotonic()
            with log.open("w") as sink:
                job = subprocess.Popen(
                    [*specular, *command, "--out", out], stdout=sink, stderr=sink
                )
            while job.poll() is None:
                memory = max(memory, resident_bytes(workers))
                disk = max(disk, disk_bytes(out, scratch / "local"))
                time.sleep(1)
            wall = time.monotonic() - started
            if job.returncode != 0:
                sys.exit(log.read_text())
            rounds = max(map(int, re.findall(r"round (\d+)", log.read_text())), default=0)
            print(
                f"| `{name}` | {wall:.0f} | {rounds} | {memory / side**3:.0f}"
                f" | {disk / side**3:.0f}"
                f" | {row(out)['status']}, {quality(name, scratch, out)} |",
                flush=True,
            )


def seams(scratch: Path, denoising: list[str]) -> None:
    """Each x is within the root of twice its gap of the one minimiser, and so of the other."""
    for name, command in commands(scratch, denoising).items():
        results, gaps = [], []
        for blocks in "1", "8":
            out = scratch / f"{name}{blocks}"
            options = ["--blocks", blocks, "--format", "npy", "--out", out]
            subprocess.run(
                [LAUNCHER, "--driver-memory", "8g", *command, *options],
                check=True,
                stdout=sys.stderr,
            )
            results.append(np.load(next(out.glob("*/volume.npy"))).astype(float))
            gaps.append(float(row(out)["gap"]))
        difference = np.abs(results[0] - results[1])
        if name == "segment":
            print(f"segment: {np.count_nonzero(difference)} voxels differ")
            continue
        middle = len(difference) // 2
        print(
            f"denoise: distance {np.linalg.norm(difference):.3g},"
            f" bound {np.sqrt(2 * np.array(gaps)).sum():.3g};"
            f" largest difference {difference.max():.2g},"
            f" on a seam {difference[middle - 1 : middle + 1].max():.2g}"
        )


if __name__ == "__main__":
    if len(sys.argv) < 3 or sys.argv[1] not in ("run", "seams"):
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as temporary:
        make(int(sys.argv[2]), Path(temporary))
        if sys.argv[1] == "run":
            run(int(sys.argv[2]), Path(temporary), sys.argv[3:])
        else:
            seams(Path(temporary), sys.argv[3:])
