#!/usr/bin/env python3
"""The large runs of docs/cluster.md, on a standalone master and two workers on loopback.

Needs ../shared, NumPy and SciPy, 20 GB of memory and 10 GB of disk.
"""
import argparse
import contextlib
import csv
import json
import os
import re
import signal
import socket
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SHARED = ROOT.parent / "shared"
PLANT = SHARED / "data/paper/smallplant"
SPARK = ROOT / "runtime/spark3/target/spark"
LAUNCHER = ROOT / "submit/specular"
MINIMUM = -3004377.083917
WEIGHTS = ["--cut-weight", "0.3", "--region-weight", "0.002"]


@contextlib.contextmanager
def standalone(scratch, memory):
    """Yields the launcher's command line for two one-core executors, and the workers."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    master = f"spark://127.0.0.1:{port}"
    env = os.environ | {"SPARK_HOME": str(SPARK), "SPARK_SCALA_VERSION": "2.12",
                        "SPARK_LOCAL_IP": "127.0.0.1", "SPARK_LOCAL_DIRS": str(scratch / "local")}
    log = scratch / "daemons.log"
    daemons = []

    def start(name, options, ready, times):
        command = ["java", f"@{ROOT}/conf/java-options", "-Xmx256m", "-cp", f"{SPARK}/jars/*",
                   f"org.apache.spark.deploy.{name}", "--host", "127.0.0.1", "--webui-port", "0"]
        with log.open("a") as sink:
            daemons.append(subprocess.Popen(command + options, env=env, stdout=sink, stderr=sink))
        while log.read_text().count(ready) < times:
            if daemons[-1].poll() is not None:
                sys.exit(log.read_text())
            time.sleep(0.2)

    try:
        start("master.Master", ["--port", str(port)], "New state: ALIVE", 1)
        for worker in (1, 2):
            options = ["--cores", "1", "--memory", memory, "--work-dir", f"{scratch}/work{worker}"]
            start("worker.Worker", options + [master], "Registering worker", worker)
        yield [LAUNCHER, "--properties-file", ROOT / "conf/standalone.conf", "--master", master,
               "--executor-cores", "1", "--total-executor-cores", "2", "--executor-memory", memory,
               "--driver-memory", "1g", "--conf", "spark.ui.enabled=false"], daemons[1:]
    finally:
        for daemon in daemons:
            daemon.terminate()
            daemon.wait()


def peak_cached_bytes(events):
    """The most that cached blocks took at once, in memory and on disk, by Spark's event log."""
    sizes, peak = {}, 0
    with events.open() as lines:
        for line in lines:
            if '"SparkListenerBlockUpdated"' in line:
                info = json.loads(line)["Block Updated Info"]
                if info["Block ID"].startswith("rdd_"):
                    place = info["Block ID"], info["Block Manager ID"]["Executor ID"]
                    stored = info["Storage Level"]["Use Memory"] or info["Storage Level"]["Use Disk"]
                    sizes[place] = (info["Memory Size"] + info["Disk Size"]) * stored
                    peak = max(peak, sum(sizes.values()))
            elif '"SparkListenerUnpersistRDD"' in line:
                prefix = f"rdd_{json.loads(line)['RDD ID']}_"
                sizes = {place: size for place, size in sizes.items() if not place[0].startswith(prefix)}
    return peak


def make_mosaic(folder, copies):
    subprocess.run([sys.executable, SHARED / "tools/make-grid", "mosaic", PLANT, folder,
                    "--copies", copies, "--regions", PLANT / "regions200.npy"], check=True)


def trace(out):
    with (out / "trace.csv").open() as rows:
        return list(csv.DictReader(rows))


def mosaics(scratch, arguments):
    print("| Mosaic | Elements | Blocks | Rounds | Read, s | Solve, s | Write, s | Wall, s "
          "| Solve, ns per element | Peak cached bytes per element | Shuffle per round, mean and largest |")
    print("|---" * 11 + "|")
    with standalone(scratch, arguments.memory) as (specular, _):
        for run in arguments.runs:
            copies, blocks = run.split(":")
            grid, out, events = (scratch / f"{name}-{run}".replace(":", "-") for name in ("grid", "out", "events"))
            events.mkdir()
            make_mosaic(grid, copies)
            logging = [f"--conf=spark.eventLog.{setting}" for setting in
                       ("enabled=true", f"dir={events}", "logBlockUpdates.enabled=true")]
            started = time.monotonic()
            subprocess.run(specular + logging + ["minimize", grid, "--out", out, "--blocks", blocks] + WEIGHTS,
                           check=True, stdout=sys.stderr)
            wall = time.monotonic() - started
            summary = json.loads((out / "summary.json").read_text())
            down, across = map(int, copies.split("x"))
            if abs(summary["value"] / (down * across) - MINIMUM) > 1e-6:
                sys.exit(f"{copies}: {summary['value']} is not {down * across} times the minimum")
            elements, seconds = summary["elements"], summary["seconds"]
            cached = peak_cached_bytes(next(events.iterdir()))
            largest = max(int(row["shuffle_bytes"]) for row in trace(out))
            print(f"| {copies} | {elements:,} | {blocks} | {summary['rounds']} | {seconds['read']:.1f} "
                  f"| {seconds['solve']:.1f} | {seconds['write']:.1f} | {wall:.0f} "
                  f"| {1e9 * seconds['solve'] / elements:.0f} | {cached / elements:.0f} "
                  f"| {summary['shuffle_bytes_per_round'] / cached:.2%}, {largest / cached:.2%} |", flush=True)


def failures(scratch, arguments):
    """Kills an executor in round 2 and the driver in a snapshot, and compares the sets."""
    grid, calm, out, snapshots = (scratch / name for name in ("grid", "calm", "out", "snapshots"))
    make_mosaic(grid, arguments.copies)
    with standalone(scratch, "3g") as (specular, workers):
        command = specular + ["minimize", grid, "--blocks", "7"] + WEIGHTS
        subprocess.run(command + ["--out", calm], check=True, stdout=sys.stderr)
        command += ["--out", out, "--checkpoint", snapshots, "--checkpoint-every", "1"]
        driver = subprocess.Popen(command, stdout=sys.stderr)

        def wait_for(pattern):
            while not any(snapshots.glob(pattern)):
                if driver.poll() is not None:
                    sys.exit(f"the run ended before {pattern} appeared")
                time.sleep(0.005)

        wait_for("round-000001/manifest.json")
        time.sleep(0.5)
        executor = subprocess.check_output(["pgrep", "-P", str(workers[0].pid)]).split()[0]
        os.kill(int(executor), signal.SIGKILL)
        wait_for("round-000002/block-*")
        driver.kill()
        driver.wait()
        subprocess.run(command, check=True, stdout=sys.stderr)
    if (out / "set.npy").read_bytes() != (calm / "set.npy").read_bytes():
        sys.exit("the sets differ")
    resumed = json.loads((out / "summary.json").read_text())["resumed_from_round"]
    print(f"The same set, after resuming from round {resumed}.")


def live_heap_megabytes(pid):
    histogram = subprocess.run(["jcmd", str(pid), "GC.class_histogram"], capture_output=True, text=True)
    return int(histogram.stdout.split()[-1]) / 1e6


def megabytes_in(*folders):
    sizes = subprocess.run(["du", "-sk", *folders], capture_output=True, text=True).stdout
    return sum(int(line.split()[0]) for line in sizes.splitlines()) / 1e3


def endurance(scratch, arguments):
    out, samples = scratch / "out", {}
    with standalone(scratch, "2g") as (specular, _):
        command = specular + ["minimize", ROOT / "data/grid", "--out", out, "--region-weight", "0.01",
                              "--cut-weight", "20", "--blocks", "4", "--method", "dr-product", "--proximal",
                              "--tolerance", "0", "--max-rounds", str(arguments.rounds)]
        driver = subprocess.Popen(command, stderr=subprocess.PIPE, stdout=sys.stderr, text=True)
        for line in driver.stderr:
            progress = re.match(r"round (\d+)", line)
            hundred, into = divmod(int(progress[1]), 100) if progress else (0, 0)
            if into >= 50 and hundred not in samples:
                samples[hundred] = live_heap_megabytes(driver.pid), megabytes_in(scratch / "local", out)
        driver.wait()
    rows = trace(out)
    print("| Rounds | Median round, ms | Driver's live heap, MB | Shuffle files, jars and snapshots, MB |")
    print("|---" * 4 + "|")
    for hundred, (heap, disk) in samples.items():
        times = [float(row["seconds"]) for row in rows[100 * hundred:100 * hundred + 100]]
        print(f"| {100 * hundred + 1}–{100 * hundred + len(times)} | {1e3 * statistics.median(times):.0f} "
              f"| {heap:.0f} | {disk:.1f} |")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parts = parser.add_subparsers(required=True)
    part = parts.add_parser("mosaics")
    part.add_argument("runs", nargs="*", default=["6x6:7", "12x12:23", "20x19:53"], help="DOWNxACROSS:BLOCKS")
    part.add_argument("--memory", default="9g", help="of each executor")
    part.set_defaults(run=mosaics)
    part = parts.add_parser("failures")
    part.add_argument("--copies", default="6x6")
    part.set_defaults(run=failures)
    part = parts.add_parser("endurance")
    part.add_argument("--rounds", type=int, default=500)
    part.set_defaults(run=endurance)
    arguments = parser.parse_args()
    subprocess.run([LAUNCHER, "--version"], check=True, stdout=subprocess.DEVNULL)
    with tempfile.TemporaryDirectory() as scratch:
        arguments.run(Path(scratch), arguments)


if __name__ == "__main__":
    main()
