#!/usr/bin/env python3
"""Measures the figures of docs/graphs.md. Run `mvn package` first.

graphs.py known SHARED            the problems with published values, against SHARED/tools/bk
graphs.py large KIND WEIGHT DIR   ten million generated edges on two executors; DIR keeps the input
"""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CLUSTER = ["--master", "local-cluster[2,1,3072]", "--driver-memory", "1g", "--conf", "spark.executor.memory=3g",
           "--conf", "spark.executor.extraJavaOptions=-XX:+UseParallelGC"]
KNOWN = {"tables/baskets": -18004.45, "dimacs/ak-4102.max": 8207, "dimacs/graph3x3.max": 5668675,
         "dimacs/max_flow7.dat": 124}


def specular(*words):
    """Runs a command, and returns its wall time."""
    started = time.perf_counter()
    subprocess.run([ROOT / "submit/specular", *words], check=True)
    return round(time.perf_counter() - started, 1)


def minimize(problem, out, spark_options=()):
    wall = specular(*spark_options, "minimize", problem, "--out", out, "--certificate", "--overwrite")
    return json.loads((Path(out) / "summary.json").read_text()) | {"wall": wall}


def known(shared):
    for name, minimum in KNOWN.items():
        problem = Path(shared) / "data" / name
        with tempfile.TemporaryDirectory() as out:
            summary = minimize(problem, out)
        assert abs(summary["value"] - minimum) < 1e-6, summary
        print(name, "wall", summary["wall"], summary["seconds"], flush=True)
        if problem.is_file():
            subprocess.run([Path(shared) / "tools/bk", problem], check=True)


def large(kind, weight, folder):
    problem, out = Path(folder) / f"{kind}-{weight}", Path(folder) / f"{kind}-{weight}-result"
    if not problem.exists():
        target = ROOT / "bench/target"
        subprocess.run(["java", f"@{ROOT}/conf/java-options",
                        f"-Dlog4j2.configurationFile={ROOT}/conf/log4j2.properties",
                        "-cp", f"{target}/classes:{(target / 'classpath').read_text()}",
                        "dev.specular.bench.GeneratedGraph", kind, "10000000", weight, problem], check=True)
    print(json.dumps(minimize(problem, out, CLUSTER)), flush=True)
    print("verify took", specular(*CLUSTER, "verify", problem, out), "s")


if __name__ == "__main__":
    command = {"known": known, "large": large}.get(sys.argv[1] if sys.argv[1:] else None)
    sys.exit(command(*sys.argv[2:]) if command else __doc__)
