"""The baseline: one split step in SciPy's complex64, on every core. Prints the median milliseconds of two versions.

    propagation.py N

The first makes exp(i phase) from a float32 screen, as a step must. The second is given it, and so is little more than
the two transforms. Both are given the free-space factor.
"""
import os
import statistics
import sys
import time

import numpy as np
import scipy.fft

n = int(sys.argv[1])
cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
phase = np.random.default_rng(1).standard_normal((n, n), dtype="f4")
squared = np.fft.fftfreq(n) ** 2
free_space = np.exp(-1000j * np.add.outer(squared, squared)).astype("c8")
field, screen = np.ones((n, n), "c8"), np.empty((n, n), "c8")


def step(makes_screen):
    global field
    if makes_screen:
        np.cos(phase, out=screen.real)
        np.sin(phase, out=screen.imag)
    field *= screen
    field = scipy.fft.fft2(field, workers=cores, overwrite_x=True)
    field *= free_space
    field = scipy.fft.ifft2(field, workers=cores, overwrite_x=True)


for makes_screen in (True, False):
    times = []
    for _ in range(12):
        start = time.perf_counter()
        step(makes_screen)
        times.append(1000 * (time.perf_counter() - start))
    print(statistics.median(times[1:]))
