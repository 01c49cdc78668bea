#!/usr/bin/env python3
"""The hard problems over blocks of docs/cluster.md.

Needs ../shared, NumPy, SciPy, Pillow and NiBabel. Problems are generated in FOLDER if they are not
there. A run is NAME:BLOCKS, or NAME:BLOCKS:off with no gathering; noisy-head and camera take a
strength, as in camera@0.3:8.
"""

import argparse
import json
import os
import runpy
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np
from PIL import Image
from scale import LAUNCHER, SHARED, standalone, trace
from scipy import ndimage

MAKE_HARD = runpy.run_path(str(SHARED / "tools/make-hard"))
MINIMA = {
    "head-seeds": -477246.5800,
    "large-photo": -6204955.901,
    "large-head": -3635741.503,
    "large-bauxite.max": 229610061,
}


def write_denoising(out: Path, image: np.ndarray) -> None:
    weights = [np.ones(np.diff(image, axis=axis).shape) for axis in range(image.ndim)]
    MAKE_HARD["write_grid"](out, weights, unary=-image)


def generate(name: str, out: Path) -> None:
    if name == "camera":
        write_denoising(out, np.asarray(Image.open(SHARED / "data/denoise/camera-noisy.png")) / 255)
    elif name == "noisy-head":
        head = MAKE_HARD["head"](crop=False)
        noise = np.random.default_rng(0).normal(0, 0.08, head.shape)
        write_denoising(out, (head - head.min()) / np.ptp(head) + noise)
    elif name == "huge-head":
        head = ndimage.zoom(MAKE_HARD["head"](crop=False), 1.88, order=1)
        MAKE_HARD["scan_seeds"](out, head + np.random.default_rng(0).normal(0, 2, head.shape))
    else:
        MAKE_HARD["PROBLEMS"][name](out)


def problem(folder: Path, name: str) -> Path:
    if not (folder / name).exists():
        generate(name, folder / name)
    return folder / name


def report(run: str, out: Path) -> dict[str, Any]:
    summary: dict[str, Any] = json.loads((out / "summary.json").read_text())
    seconds = sum(float(row["seconds"]) for row in trace(out))
    shuffled = np.mean([int(row["shuffle_bytes"]) for row in trace(out)])
    print(
        f"| {run} | {summary['elements']:,} | {summary['blocks']} | {summary['rounds']} "
        f"| {summary['seconds']['read']:.1f} | {max(seconds, summary['seconds']['solve']):.1f} "
        f"| {shuffled / 1e6:.1f} |",
        flush=True,
    )
    return summary


def local(folder: Path, run: str, verify: bool) -> None:
    stated, blocks, *off = run.split(":")
    name, _, strength = stated.partition("@")
    specular: list[Any] = [LAUNCHER, "--master", "local[2]"]
    switch = ["--driver-java-options", "-Dspecular.internal.room=0"] * len(off)
    options = ["--proximal", "--cut-weight", strength] * bool(strength) + ["--certificate"] * verify
    with tempfile.TemporaryDirectory() as scratch:
        path, out = problem(folder, name), Path(scratch) / "out"
        solve = ["minimize", path, "--blocks", blocks, "--out", out, *options]
        subprocess.run(specular + switch + solve, check=True, stdout=sys.stderr)
        value = report(run, out)["value"]
        if name in MINIMA and abs(value - MINIMA[name]) > 1e-3:
            sys.exit(f"{run}: {value} is not the minimum")
        if verify:
            subprocess.run([*specular, "verify", path, out], check=True, stdout=sys.stderr)


def cluster(folder: Path, name: str) -> None:
    """Kills an executor after the first snapshot, and the driver after the second."""
    path = problem(folder, name)
    with tempfile.TemporaryDirectory() as scratch, standalone(Path(scratch), "2g") as started:
        specular, workers = started
        out = Path(scratch) / "out"
        command = [*specular, "minimize", path, "--out", out, "--checkpoint-every", "4"]
        driver = subprocess.Popen(command, stdout=sys.stderr)

        def wait_for(snapshot: str) -> None:
            while not (out / "snapshots" / snapshot / "manifest.json").exists():
                if driver.poll() is not None:
                    sys.exit(f"the run ended before {snapshot}")
                time.sleep(0.1)

        wait_for("round-000004")
        executor = subprocess.check_output(["pgrep", "-P", str(workers[0].pid)]).split()[0]
        os.kill(int(executor), signal.SIGKILL)
        wait_for("round-000008")
        driver.kill()
        driver.wait()
        subprocess.run(command, check=True, stdout=sys.stderr)
        print(f"Resumed from round {report(name, out)['resumed_from_round']}.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("runs", nargs="*")
    parser.add_argument("--verify", action="store_true")
    parser.add_argument("--cluster", metavar="NAME", help="on 2 GB executors, through two kills")
    arguments = parser.parse_intermixed_args()
    print("| Run | Elements | Blocks | Rounds | Read, s | Solve, s | Shuffle per round, MB |")
    print("|---" * 7 + "|")
    for each in arguments.runs:
        local(arguments.folder, each, arguments.verify)
    if arguments.cluster:
        cluster(arguments.folder, arguments.cluster)
