"""Runs a loop of screens for each line of its input, and prints an empty line after each loop."""

import json
import sys

import striations

for line in sys.stdin:
    config, product, seeds = json.loads(line)
    for seed in seeds:
        striations.compute(config, product, seed=seed).phase.values
    print(flush=True)
