"""Propagates an exported screen to the ground with NumPy, and prints S4 at each frequency.

    striations export scintillation.h5 screen -o screen.mat
    python3 propagate.py screen.mat [INTENSITY.npy]

The screen may have one or two axes, any layers and an oblique ray, but one time and one seed.
"""
import sys

import numpy as np
import scipy.io

SPEED_OF_LIGHT = 299792458.0


def propagate(
    phase: np.ndarray, frequency: float, layer: np.ndarray, normal_steps: np.ndarray, distance: float
) -> np.ndarray:
    """Returns the field at the receiver, from phase[layer, grid axes]. It is accurate in the middle half of each axis."""
    shape = phase.shape[1:]
    kappa = np.meshgrid(*[2 * np.pi * np.fft.fftfreq(n) for n in shape], indexing="ij")  # radians per sample
    metric = np.linalg.inv(normal_steps @ normal_steps.T)
    q_squared = np.einsum("i...,ij,j...->...", kappa, metric, kappa)  # normal to the ray
    k = 2 * np.pi * frequency / SPEED_OF_LIGHT
    # The FFT wraps round, so the wave is faded out over the outer eighth at each end.
    ramps = [np.clip(8 * np.minimum(np.arange(n) + 0.5, n - 0.5 - np.arange(n)) / n, 0, 1) for n in shape]
    field = np.prod(np.sin(np.pi / 2 * np.array(np.meshgrid(*ramps, indexing="ij"))) ** 2, axis=0).astype(complex)
    for screen, step in zip(phase, np.diff(layer, append=distance)):
        field *= np.exp(1j * screen.astype(float))
        field = np.fft.ifftn(np.fft.fftn(field) * np.exp(-0.5j * q_squared * step / k))
    return field


if __name__ == "__main__":
    data = scipy.io.loadmat(sys.argv[1])
    attributes = data["attributes"][0, 0]
    steps, distance = attributes["normal_steps"], attributes["distance"].item()
    intensities = []
    for phase, frequency in zip(data["phase"], data["frequency"].ravel()):
        field = propagate(phase, frequency, data["layer"].ravel(), steps, distance)
        intensities.append(abs(field) ** 2)
        inside = intensities[-1][tuple(slice(n // 4, n - n // 4) for n in field.shape)]
        print(f"{frequency / 1e6:g} MHz: S4 = {inside.std() / inside.mean():.3f}")
    if len(sys.argv) > 2:
        np.save(sys.argv[2], intensities)
