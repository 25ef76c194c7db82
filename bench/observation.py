"""The baseline: an independent 1-D Fourier phase screen for each link, propagated by SciPy and written to HDF5.

    observation.py LINKS OUT

LINKS is a JSON file with `rate`, `samples`, `frequencies`, and for each source the first and last sample in view.
Every link gets one fixed geometry. The arrays are those of an observation: intensity, phase, TEC and each minute's S4.
"""
import json
import os
import sys

import h5py
import numpy as np
import scipy.fft

PHASE_PER_TEC = -2.8179403205e-15 * 299_792_458
SPEED = 100.0
DISTANCE = 450e3


def record(rng: np.random.Generator, count: int, rate: float, frequencies: list[float], cores: int) -> tuple:
    """The TEC of one screen, and the intensity and unwrapped phase behind it at each frequency."""
    size = scipy.fft.next_fast_len(count)
    q = (2 * np.pi * scipy.fft.fftfreq(size, SPEED / rate)).astype("f4")
    half = np.abs(q[: size // 2 + 1])
    spectrum = scipy.fft.rfft(rng.standard_normal(size, dtype="f4"), workers=cores)
    tec = scipy.fft.irfft(spectrum * np.float32(6e12) * (half**2 + np.float32(2e-7)) ** -0.75, size, workers=cores)
    carriers = np.array(frequencies)[:, None]
    field = np.exp(1j * (PHASE_PER_TEC / carriers).astype("f4") * tec)
    free_space = np.exp(-1j * (DISTANCE * 299_792_458 / (4 * np.pi * carriers)).astype("f4") * q**2)
    field = scipy.fft.ifft(scipy.fft.fft(field, workers=cores) * free_space, workers=cores)[:, :count]
    return tec[:count], np.abs(field) ** 2, np.unwrap(np.angle(field))


def main() -> None:
    with open(sys.argv[1]) as file:
        job = json.load(file)
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    rate, samples, frequencies, passes = (job[key] for key in ("rate", "samples", "frequencies", "passes"))
    minute = round(60 * rate)
    rng = np.random.default_rng(1)
    with h5py.File(sys.argv[2], "w") as out:

        def create(name: str, *shape: int) -> h5py.Dataset:
            chunks = (1, *shape[:-1], min(shape[-1], 5 * minute))
            return out.create_dataset(name, (len(passes), *shape), "f4", chunks=chunks, fillvalue=np.nan)

        intensity, phase = (create(name, len(frequencies), samples) for name in ("intensity", "phase"))
        tec, total = (create(name, samples) for name in ("tec", "total_tec"))
        s4 = create("s4", len(frequencies), samples // minute)
        for k, (first, end) in enumerate(passes):
            own_tec, own_intensity, own_phase = record(rng, end - first, rate, frequencies, cores)
            intensity[k, :, first:end], phase[k, :, first:end] = own_intensity, own_phase
            tec[k, first:end], total[k, first:end] = own_tec, own_tec + np.float32(1e17)
            start, stop = -(-first // minute), end // minute
            if stop > start:
                whole = own_intensity[:, start * minute - first : stop * minute - first].reshape(len(frequencies), -1, minute)
                s4[k, :, start:stop] = whole.std(axis=2) / whole.mean(axis=2)


main()
