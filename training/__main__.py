"""`python -m training [NAME...]` trains the named models, or all, and writes them into the package.

It needs Debian's `apt-get`, `dpkg` and `lt-print` (package lttoolbox-dev). It downloads the
packages that it learns from into `build/training`.
"""

import os

# Processes use the cores, and sums then come out the same on any number of them.
os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"

import shutil
import sys
from dataclasses import asdict

import numpy as np
from msgspec import json

from lmfpub.resources import bundled
from training import parallel, pivot

MODELS = {"induce": pivot.train, "extract": parallel.train}

if __name__ == "__main__":
    if missing := [tool for tool in ("apt-get", "dpkg", "lt-print") if not shutil.which(tool)]:
        sys.exit(f"{', '.join(missing)} not found.\n{__doc__}")
    if not set(sys.argv[1:]) <= set(MODELS):
        sys.exit(f"The models are: {', '.join(MODELS)}")
    for model in sys.argv[1:] or MODELS:
        for package, networks in MODELS[model]().items():
            stored = {name: asdict(network) for name, network in networks.items()}
            output = bundled(package) / "model.json"
            output.write_bytes(json.encode(stored, enc_hook=np.ndarray.tolist) + b"\n")
            print(f"Wrote {output}")
