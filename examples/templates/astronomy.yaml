# The phase over a low-frequency array such as LOFAR, looking straight up, as the ionosphere drifts by.
# The axes are x down, y east and z south.
title: The ionosphere over LOFAR at 150 MHz
seed: 1 # Another seed gives another night with the same statistics.

site: { latitude: 52.91, longitude: 6.87, height: 300 km, date: 2025-01-15T01:00:00Z }
layer: { height: 300 km, thickness: 100 km }
drift: [0, 50, 20] # Down, east and south, in m/s.

structure:
  spectrum:
    kind: diffractive
    scale: 10 km # Two antennas this far apart see phases that differ by 1 rad RMS.
    slope: 1.89 # Of the structure function. Kolmogorov turbulence has 5/3.
    range: [1 km, 80 km] # The baselines on which that slope holds.
    frequency: 150 MHz

products:
  screen:
    kind: screen
    shape: [512, 512] # Samples to the east, and to the south.
    spacing: 180 m
    times: { step: 60 s, count: 10 }
