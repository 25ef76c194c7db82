"""The baseline: float32 Fourier synthesis in SciPy. White noise is shaped by a power law and transformed.

    fourier.py memory N0 N1        prints the median milliseconds, with the filter made beforehand
    fourier.py OUT.h5 N0 N1 N2     the whole job, to be timed from outside
"""
import os
import statistics
import sys
import time

import numpy as np
import scipy.fft

target, shape = sys.argv[1], tuple(map(int, sys.argv[2:]))
cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()


def make_filter():
    axes = [np.fft.fftfreq(n) for n in shape[:-1]] + [np.fft.rfftfreq(shape[-1])]
    squared = sum(np.meshgrid(*[(q * q).astype("f4") for q in axes], indexing="ij", sparse=True))
    squared += np.float32(1e-7)
    return np.power(squared, np.float32(-0.75), out=squared)


def synthesize(amplitude):
    noise = np.random.default_rng(1).standard_normal(amplitude.shape + (2,), dtype="f4").view("c8")[..., 0]
    noise *= amplitude
    return scipy.fft.irfftn(noise, shape, workers=cores, overwrite_x=True)


if target == "memory":
    amplitude, times = make_filter(), []
    for _ in range(8):
        start = time.perf_counter()
        synthesize(amplitude)
        times.append(1000 * (time.perf_counter() - start))
    print(statistics.median(times[1:]))
else:
    import h5py

    with h5py.File(target, "w") as file:
        file["density"] = synthesize(make_filter())
