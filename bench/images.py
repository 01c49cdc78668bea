#!/usr/bin/python3
"""Measures `specular segment` as users run it. Needs Linux and Debian's python3-opencv.

    bench/images.py quality GRABCUT   mean IoU, with and without superpixels, from label images and from boxes
    bench/images.py speed GRABCUT     seconds an image on one core, beside OpenCV's grabCut;
                                      add sparse or dense for one kind of scribbles
    bench/images.py labels HEARTS     Dice without the background, and seconds a volume on one core
    bench/images.py scaling           time and driver memory for 200 and 2,000 images

GRABCUT holds images/, scribbles-sparse/, scribbles-dense/ and truth/. HEARTS holds images/,
scribbles/ and truth/, with the background as label 1.
"""

import csv
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import cv2
import numpy as np

ROOT = Path(__file__).resolve().parent.parent
OBJECT, BACKGROUND = "FFFFCF", "DB0000"
PENS = ["--object-color", OBJECT, "--background-color", BACKGROUND]
KINDS = ["sparse", "dense"]


def start(master: str, images: Path, hints: Path, out: Path, *options: str) -> subprocess.Popen[bytes]:
    command = [ROOT / "submit/specular", "--master", master, "segment", images]
    return subprocess.Popen(
        [*command, "--scribbles" if hints.is_dir() else "--boxes", hints, "--out", out, "--overwrite", *options],
        stdout=subprocess.DEVNULL,
    )


def finish(job: subprocess.Popen[bytes]) -> None:
    if job.wait() != 0:
        sys.exit(f"specular ended with status {job.returncode}")


def repeat(folder: Path, count: int, into: Path) -> Path:
    """Fills a folder with `count` links that go round the files of another."""
    files = sorted(folder.iterdir())
    into.mkdir()
    for i in range(count):
        file = files[i % len(files)]
        (into / f"{i}-{file.name}").symlink_to(file.resolve())
    return into


def quality(data: Path, scratch: Path) -> None:
    for kind in KINDS:
        for options in [], ["--superpixels", "0"]:
            scored = [*PENS, "--truth", str(data / "truth"), *options]
            finish(start("local[*]", data / "images", data / f"scribbles-{kind}", scratch, *scored))
            score = json.loads((scratch / "summary.json").read_text())["mean_iou"]
            print(f"{kind}, {' '.join(options) or 'defaults'}: mean IoU {score:.4f}")
        numbered, out = scratch / f"numbered-{kind}", scratch / f"out-{kind}"
        write_labels(data / f"scribbles-{kind}", numbered)
        finish(start("local[*]", data / "images", numbered, out))
        print(f"{kind}, as label images: mean IoU {label_iou(out / 'masks', data / 'truth'):.4f}")
    for margin in 3, 15:
        boxes, out = scratch / f"boxes{margin}.csv", scratch / f"out{margin}"
        write_boxes(data / "truth", margin, boxes)
        finish(start("local[*]", data / "images", boxes, out, "--truth", str(data / "truth")))
        score = json.loads((out / "summary.json").read_text())["mean_iou"]
        print(f"boxes with a margin of {margin}%: mean IoU {score:.4f}")


def write_labels(strokes: Path, into: Path) -> None:
    """Turns strokes into label images, with 1 for the background and 2 for the object."""
    into.mkdir()
    for file in strokes.iterdir():
        pixels = cv2.imread(str(file))
        background, marked = ((pixels == list(bytes.fromhex(pen))[::-1]).all(axis=2) for pen in (BACKGROUND, OBJECT))
        cv2.imwrite(str(into / file.name), np.uint8(background + 2 * marked))


def label_iou(masks: Path, truths: Path) -> float:
    """The mean IoU of label 2. As for an object's mask, grey truth is undecided."""
    scores = []
    for file in truths.iterdir():
        truth = cv2.imread(str(file), cv2.IMREAD_GRAYSCALE)
        found = cv2.imread(str(masks / f"{file.stem}.png"), cv2.IMREAD_UNCHANGED) == 2
        scores.append(np.sum(found & (truth == 255)) / np.sum((found & (truth == 0)) | (truth == 255)))
    return statistics.mean(scores)


def write_boxes(truths: Path, margin: int, into: Path) -> None:
    """Draws a box around each true object, `margin` percent of its size wider on every side."""
    boxes = {}
    for truth in sorted(truths.iterdir()):
        mask = cv2.imread(str(truth), cv2.IMREAD_GRAYSCALE)
        x, y, width, height = cv2.boundingRect(mask)
        left, top = max(x - width * margin // 100, 1), max(y - height * margin // 100, 1)
        right = min(x + width + width * margin // 100, mask.shape[1] - 1)
        bottom = min(y + height + height * margin // 100, mask.shape[0] - 1)
        boxes[truth.stem] = left, top, right - left, bottom - top
    with into.open("w", newline="") as file:
        csv.writer(file).writerows([("image", "x", "y", "width", "height"), *((n, *b) for n, b in boxes.items())])


def grabcut_seconds(image: Path, scribbles: Path) -> float:
    """Five iterations, with unmarked pixels as probable background."""
    started = time.perf_counter()
    picture = cv2.imread(str(image))
    strokes = cv2.imread(str(scribbles))
    mask = np.full(picture.shape[:2], cv2.GC_PR_BGD, np.uint8)
    for colour, label in (OBJECT, cv2.GC_FGD), (BACKGROUND, cv2.GC_BGD):
        mask[(strokes == list(bytes.fromhex(colour))[::-1]).all(axis=2)] = label
    cv2.grabCut(picture, mask, None, np.zeros((1, 65)), np.zeros((1, 65)), 5, cv2.GC_INIT_WITH_MASK)
    return time.perf_counter() - started


def speed(data: Path, scratch: Path, kind: str) -> None:
    """Specular does each image three times in one process, and the median is its warm time."""
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    cv2.setNumThreads(1)
    files = sorted((data / "images").iterdir())
    strokes = data / f"scribbles-{kind}"
    images = repeat(data / "images", 3 * len(files), scratch / f"{kind}-images")
    scribbles = repeat(strokes, 3 * len(files), scratch / f"{kind}-scribbles")
    finish(start("local[1]", images, scribbles, scratch / "out", *PENS))
    with open(scratch / "out/results.csv", encoding="utf-8") as table:
        rows = list(csv.DictReader(table))
    ours = statistics.mean(
        statistics.median(float(row["seconds"]) for row in rows if row["image"].endswith(f"-{file.name}"))
        for file in files
    )
    theirs = statistics.mean(grabcut_seconds(file, strokes / f"{file.stem}.png") for file in files)
    print(f"{kind}: {ours:.3f} s, OpenCV {cv2.__version__} {theirs:.3f} s, ratio {ours / theirs:.2f}")


def labels(data: Path, scratch: Path) -> None:
    """The volumes take one task each, in one process that starts cold."""
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    finish(start("local[1]", data / "images", data / "scribbles", scratch, "--truth", str(data / "truth")))
    stored = [json.loads(file.read_text()) for file in scratch.glob(".specular/receipts/*/*.json")]
    dice = statistics.mean(of["dice"] for one in stored for label, of in one["labels"].items() if label != "1")
    seconds = [one["seconds"] for one in stored]
    print(f"mean Dice {dice:.3f}; median {statistics.median(seconds):.2f} s, most {max(seconds):.2f} s")


def live_megabytes(pid: int) -> float:
    """What survives a full collection in a JVM; 0 if it has not started or has gone."""
    histogram = subprocess.run(["jcmd", str(pid), "GC.class_histogram"], capture_output=True, text=True)
    last = (histogram.stdout.splitlines() or [""])[-1].split()
    return int(last[2]) / 1e6 if last[:1] == ["Total"] else 0


def scaling(scratch: Path) -> None:
    """The samples at half size, on two executor processes, so that the driver is one of its own."""
    for kind in "images", "scribbles":
        (scratch / kind).mkdir()
        for file in (ROOT / "data" / kind).iterdir():
            pixels = cv2.imread(str(file), cv2.IMREAD_UNCHANGED)
            cv2.imwrite(str(scratch / kind / file.name), pixels[::2, ::2])
    for count in 200, 2000:
        images = repeat(scratch / "images", count, scratch / f"images-{count}")
        scribbles = repeat(scratch / "scribbles", count, scratch / f"scribbles-{count}")
        out = scratch / f"out-{count}"
        started = time.perf_counter()
        job = start("local-cluster[2,1,1024]", images, scribbles, out)
        peak = 0.0
        while True:
            try:
                job.wait(timeout=8)
                break
            except subprocess.TimeoutExpired:
                peak = max(peak, live_megabytes(job.pid))
        finish(job)
        print(f"{count} images: {time.perf_counter() - started:.1f} s, driver's live heap {peak:.0f} MB")


def main(arguments: list[str], scratch: Path) -> None:
    match arguments:
        case ["quality", data]:
            quality(Path(data), scratch)
        case ["speed", data, *kinds]:
            for kind in kinds or KINDS:
                speed(Path(data), scratch, kind)
        case ["labels", data]:
            labels(Path(data), scratch)
        case ["scaling"]:
            scaling(scratch)
        case _:
            sys.exit(__doc__)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(sys.argv[1:], Path(folder))
