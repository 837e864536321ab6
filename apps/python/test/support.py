import contextlib
import importlib.util
import json
import os
import subprocess
import tempfile
import unittest
import warnings
from pathlib import Path

import numpy as np

import bayesblocks


def needs(module):
    return unittest.skipUnless(importlib.util.find_spec(module), module)


def burst(seed=1):
    """Times of 10 events a second for 60 s, and 200 more from 20 to 22 s."""
    random = np.random.default_rng(seed)
    return np.sort(np.append(random.uniform(0, 60, 600), random.uniform(20, 22, 200)))


def step():
    """Times, values and errors of 40 points, of which the last 20 are higher."""
    times = np.arange(40.0)
    return times, np.random.default_rng(2).normal(5 + 3 * (times >= 20), 0.1), np.full(40, 0.1)


def command(*words):
    """What the command line itself prints."""
    main = Path(bayesblocks.__file__).parent / "_command" / "main.js"
    return subprocess.run(["node", main, *words], capture_output=True, text=True, check=False)


def command_json(*words):
    return json.loads(command(*words, "--format", "json").stdout)


class Case(unittest.TestCase):
    """Runs in an empty folder. A warning of ours that a test does not expect is an error."""

    def setUp(self):
        stack = contextlib.ExitStack()
        self.addCleanup(stack.close)
        folder = stack.enter_context(tempfile.TemporaryDirectory())
        stack.callback(os.chdir, os.getcwd())
        os.chdir(folder)
        stack.enter_context(warnings.catch_warnings())
        warnings.simplefilter("error", bayesblocks.BayesBlocksWarning)
