#!/usr/bin/env python3
"""Disturbs runs at random, reruns them, and requires the bytes of an undisturbed run.

Run N is fixed by its number, but for the timing. Each is a line of FOLDER/runs.csv, and the same
command goes on where an earlier one stopped. Needs Linux and NumPy.
"""

import argparse
import collections
import contextlib
import csv
import hashlib
import io
import json
import os
import random
import re
import shutil
import signal
import subprocess
import sys
import time
import zipfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parent.parent
LAUNCHER = ROOT / "submit/specular"
JAR = ROOT / "job/target/specular.jar"
TEST_CLASSES = ROOT / "job/target/test-classes"
FILE_SYSTEM = "dev.specular.internal.storage.UnreliableFileSystem"

# IN is the folder of generated inputs. The solves in blocks cover every kind of round between them.
SOLVE = "--certificate --checkpoint-every 2"
WORKLOADS = {
    "segment": "segment IN/images --scribbles IN/scribbles",
    "denoise": "denoise IN/noisy --strength 0.1",
    "denoise in blocks": "denoise IN/noisy/0.npy --strength 0.1 --blocks 3",
    "zarr": "denoise IN/noisy/0.npy --strength 0.1 --blocks 2 --format zarr",
    "one task": f"minimize IN/regions --region-weight 0.01 {SOLVE}",
    "cut": f"minimize IN/regions --region-weight 0.01 --cut-weight 4 --blocks 4 {SOLVE}",
    "far flow": f"minimize IN/strokes --blocks 4 {SOLVE}",
    "total variation": f"minimize IN/plain --proximal --blocks 3 {SOLVE}",
    "proximal": f"minimize IN/regions --region-weight 0.01 --proximal --blocks 3 {SOLVE}",
    "dr-product": f"minimize IN/plain --method dr-product --blocks 2 {SOLVE}",
    "labels": f"minimize IN/labels --blocks 3 {SOLVE}",
    "tables": f"minimize IN/tables --format csv --blocks 3 {SOLVE}",
    "live edges": f"minimize IN/pit --format csv --blocks 4 {SOLVE}",
    "bands": f"minimize IN/pit --format csv --proximal --blocks 4 {SOLVE}",
}
# The slots of a finishing task. With the usual room, inputs this small would be gathered whole.
ROOMS = {"far flow": 0, "total variation": 0, "live edges": 18000, "bands": 18000}
FAULTS = {"kill": 3, "term": 2, "interrupt": 1, "storage": 4, "executor": 1}
SIGNALS = {"kill": signal.SIGKILL, "term": signal.SIGTERM, "interrupt": signal.SIGINT}
STORAGE_ERROR_RATES = (0.01, 0.03, 0.1)
PATIENCE_SECONDS = 600

# These hold times, or are scratch that a run killed after its summary cannot remove.
NOT_COMPARED = {"report.html", ".specular", "_unfinished", "snapshots"}
# Spark puts a random id in the names of a table's parts.
JOB_ID = re.compile(r"-[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")
TIMED = {"seconds", "shuffle_bytes", "shuffle_bytes_per_round", "resumed_from_round", "reused"}


class BrokenRunError(Exception):
    """A run ended otherwise than promised."""


@dataclass(frozen=True)
class Attempt:
    """How one process ended, its processor time up to its summary, and whether its fault struck."""

    status: int
    processor_seconds: float
    struck: bool


def make_inputs(folder: Path) -> None:
    rng = np.random.default_rng(1)
    for name in ("images", "scribbles"):
        shutil.copytree(ROOT / "data" / name, folder / name)
    for name in ("noisy", "regions", "plain", "strokes", "labels", "tables", "pit"):
        (folder / name).mkdir()
    for number in range(8):
        np.save(folder / f"noisy/{number}.npy", rng.random((60, 70)))

    height, width = 48, 56
    strokes = np.zeros((height, width))
    strokes[4:8, 2], strokes[-8:-4, -3] = -1e3, 1e3
    noise = rng.normal(size=(height, width))
    for name, unary in (("regions", noise), ("plain", noise), ("strokes", strokes)):
        np.save(folder / name / "unary.npy", unary)
    np.save(folder / "labels/costs.npy", 2 * rng.random((height, width, 3)))
    for name in ("regions", "plain", "strokes", "labels"):
        np.save(folder / name / "weights0.npy", rng.random((height - 1, width)))
        np.save(folder / name / "weights1.npy", rng.random((height, width - 1)))
    rows, columns = np.indices((height, width))
    np.save(folder / "regions/regions.npy", rows // 6 * 100 + columns // 5)

    size = 1500
    costs = [f"{element},{rng.normal()}" for element in range(size)]
    pairs = rng.integers(size, size=(3 * size, 2))
    edges = [f"{a},{b},{rng.random() / 2}" for a, b in pairs if a != b]
    (folder / "tables/unary.csv").write_text("\n".join(["element,cost", *costs]))
    (folder / "tables/edges.csv").write_text("\n".join(["from,to,weight", *edges]))

    levels, places = np.indices((40, 100))
    ore = (abs(levels - 27.5) < 8) & (abs(places - 50) < 12) & (rng.random(levels.shape) < 0.25)
    values = np.where(ore, -rng.integers(30, size=ore.shape), 1).ravel()
    costs = [f"{element},{cost}" for element, cost in enumerate(values)]
    needs = ((i, side) for i in range(100, 4000) for side in (-1, 0, 1))
    arcs = [f"{i},{i - 100 + side},1000" for i, side in needs if 0 <= i % 100 + side < 100]
    (folder / "pit/unary.csv").write_text("\n".join(["element,cost", *costs]))
    (folder / "pit/arcs.csv").write_text("\n".join(["from,to,weight", *arcs]))


def content(file: Path) -> str:
    """A digest of a file, leaving out the fields that tell of the run and not of its result."""
    data = file.read_bytes()
    if file.name == "summary.json":
        data = repr({k: v for k, v in json.loads(data).items() if k not in TIMED}).encode()
    elif file.name in ("trace.csv", "results.csv"):
        rows = csv.DictReader(io.StringIO(data.decode()))
        data = repr([{k: v for k, v in row.items() if k not in TIMED} for row in rows]).encode()
    elif file.suffix == ".parquet":
        # Its footer lists a column's encodings in an order that differs from one JVM to the next.
        footer = 8 + int.from_bytes(data[-8:-4], "little")
        data = data[:-footer] + bytes(sorted(data[-footer:]))
    return hashlib.sha256(data).hexdigest()


def result(out: Path) -> dict[str, str]:
    files = (file.relative_to(out) for file in out.rglob("*") if file.is_file())
    kept = sorted(name for name in files if name.parts[0] not in NOT_COMPARED)
    digests: dict[str, str] = collections.defaultdict(str)
    for name in kept:
        # A leftover part of another job has the same name here, and so changes the digest.
        digests[JOB_ID.sub("", str(name))] += content(out / name)
    return digests


def processor_seconds(pid: int) -> float:
    fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def kill_an_executor(driver: int) -> bool:
    for listing in Path(f"/proc/{driver}/task").glob("*/children"):
        try:
            for child in listing.read_text().split():
                if b"ExecutorBackend" in Path(f"/proc/{child}/cmdline").read_bytes():
                    os.kill(int(child), signal.SIGKILL)
                    return True
        except (FileNotFoundError, ProcessLookupError):
            continue
    return False


class Soak:
    """The inputs, undisturbed results and log in one folder."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.out = folder / "out"
        self.log = folder / "log.txt"
        self.build = hashlib.sha256(JAR.read_bytes()).hexdigest()[:12]
        shutil.rmtree(folder / "in", ignore_errors=True)
        (folder / "in").mkdir(parents=True)
        make_inputs(folder / "in")
        # A thumbnail's name depends on when its input changed.
        for file in (folder / "in").rglob("*"):
            os.utime(file, (1e9, 1e9))
        with zipfile.ZipFile(folder / "faults.jar", "w") as jar:
            for file in TEST_CLASSES.glob(FILE_SYSTEM.replace(".", "/") + "*.class"):
                jar.write(file, file.relative_to(TEST_CLASSES))

    def command(self, workload: str, fault: str, rng: random.Random) -> list[str]:
        rate = rng.choice(STORAGE_ERROR_RATES) if fault == "storage" else 0
        faults = self.folder / "faults.jar"
        inputs = f"unreliable://{self.folder}/in"
        return [
            str(LAUNCHER),
            "--master=" + ("local-cluster[2,1,1024]" if fault == "executor" else "local[2]"),
            "--driver-memory=1g",
            f"--driver-java-options=-Dspecular.internal.room={ROOMS.get(workload, '')}",
            f"--jars={faults}",
            f"--conf=spark.executor.extraClassPath={faults}",
            f"--conf=spark.hadoop.fs.unreliable.impl={FILE_SYSTEM}",
            f"--conf=spark.hadoop.fs.unreliable.rate={rate}",
            f"--conf=spark.local.dir={self.folder}/tmp",
            *(word.replace("IN", inputs) for word in WORKLOADS[workload].split()),
            f"--out=unreliable://{self.out}",
        ]

    def attempt(self, workload: str, fault: str, length: float, rng: random.Random) -> Attempt:
        """Runs once. Processor time sets the moment, which so does not depend on the load."""
        # Java and Spark take about the first half to start.
        moment = rng.uniform(0.45, 1) * length
        earlier = self.log.stat().st_size
        used, struck = 0.0, False
        with self.log.open("a") as log:
            process = subprocess.Popen(
                self.command(workload, fault, rng),
                env=os.environ | {"JAVA_TOOL_OPTIONS": "-XX:TieredStopAtLevel=1"},
                stdout=log,
                stderr=log,
                start_new_session=True,
                # A shell's background jobs would inherit an ignored SIGINT.
                preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
            )
        try:
            deadline = time.monotonic() + PATIENCE_SECONDS
            while process.poll() is None:
                if not (self.out / "summary.json").exists():
                    used = processor_seconds(process.pid)
                if time.monotonic() > deadline:
                    raise BrokenRunError(f"no end after {fault}")
                if not struck and fault in SIGNALS and used >= moment:
                    process.send_signal(SIGNALS[fault])
                    struck = True
                elif not struck and fault == "executor" and used >= moment and self.out.exists():
                    struck = kill_an_executor(process.pid)
                time.sleep(0.02)
        finally:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
            shutil.rmtree(self.folder / "tmp", ignore_errors=True)
        printed = self.log.read_bytes()[earlier:]
        # The workers inside a local-cluster driver print traces of their own as they stop.
        if fault != "executor" and b"\tat " in printed:
            raise BrokenRunError(f"a stack trace after {fault}")
        return Attempt(process.returncode, used, struck or b"injected storage fault" in printed)

    def start_afresh(self) -> None:
        shutil.rmtree(self.out, ignore_errors=True)
        self.log.write_text("")

    def undisturbed(self, workload: str) -> tuple[dict[str, str], float]:
        """The result and the processor time of a calm run, kept for each build."""
        stored = self.folder / "calm" / self.build / f"{workload}.json"
        if not stored.exists():
            self.start_afresh()
            calm = self.attempt(workload, "none", 0, random.Random())
            if calm.status != 0:
                sys.exit(f"{workload} fails undisturbed:\n{self.log.read_text()}")
            stored.parent.mkdir(parents=True, exist_ok=True)
            stored.write_text(json.dumps([result(self.out), calm.processor_seconds]))
        files, length = json.loads(stored.read_text())
        return files, length

    def disturb(self, workload: str, rng: random.Random, history: list[str]) -> None:
        expected, length = self.undisturbed(workload)
        self.start_afresh()
        faults = rng.choices(list(FAULTS), list(FAULTS.values()), k=rng.choice((1, 1, 2)))
        for fault in [*faults, "none"]:
            attempt = self.attempt(workload, fault, length, rng)
            history.append(f"{fault if attempt.struck else 'none'}:{attempt.status}")
            allowed = {0, 1} if fault == "storage" else {0}
            if fault in SIGNALS:
                allowed |= {-SIGNALS[fault], 128 + SIGNALS[fault]}
            if attempt.status not in allowed:
                raise BrokenRunError(f"status {attempt.status} after {fault}")
            # A summary claims a whole result just as status 0 does.
            if attempt.status == 0 or (self.out / "summary.json").exists():
                found = result(self.out)
                wrong = {name for name, _ in found.items() ^ expected.items()}
                if wrong:
                    raise BrokenRunError("missing, extra or different: " + " ".join(sorted(wrong)))
                return

    def run(self, number: int) -> list[str]:
        workload = list(WORKLOADS)[number % len(WORKLOADS)]
        history: list[str] = []
        verdict = "ok"
        try:
            self.disturb(workload, random.Random(number), history)
        except BrokenRunError as broken:
            verdict = str(broken)
            kept = self.folder / f"failed-{number}"
            shutil.rmtree(kept, ignore_errors=True)
            self.out.mkdir(exist_ok=True)
            shutil.copy(self.log, self.out.rename(kept))
        return [str(number), self.build, workload, " ".join(history), verdict]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--runs", type=int, default=100)
    parser.add_argument("--seconds", type=float, default=1e9, help="start no run after this long")
    parser.add_argument("--no-build", action="store_true", help="use the jar and tests as built")
    arguments = parser.parse_args()
    deadline = time.monotonic() + arguments.seconds
    if not arguments.no_build:
        build = "mvn -B -q -Dquick -DskipTests -pl runtime/spark3,job -am package"
        subprocess.run(build.split(), cwd=ROOT, check=True)
        subprocess.run([ROOT / "submit/record-classes"], check=True)
    soak = Soak(arguments.folder.resolve())
    with (soak.folder / "runs.csv").open("a+", newline="", buffering=1) as table:
        table.seek(0)
        rows = list(csv.reader(table))
        while len(rows) < arguments.runs and time.monotonic() < deadline:
            rows.append(soak.run(len(rows)))
            csv.writer(table).writerow(rows[-1])
            print(*rows[-1], sep="  ", flush=True)
    faults = collections.Counter(step.split(":")[0] for row in rows for step in row[3].split())
    failed = sum(row[4] != "ok" for row in rows)
    print("Attempts by fault:", dict(faults))
    print(f"{len(rows) - failed} passed, {failed} failed")
    sys.exit(1 if failed else 0)


if __name__ == "__main__":
    main()
