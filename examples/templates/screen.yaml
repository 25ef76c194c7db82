# A phase screen: the phase that the ionosphere adds to a radio wave, on a square 12 km across.
# The axes are x down, y east and z south.
title: A phase screen at GPS L1
seed: 1 # Another seed gives other striations with the same statistics.

structure:
  spectrum:
    kind: scintillation
    preset: moderate # The shape of the spectrum: weak, moderate or strong.
    S4: 0.5 # How strongly the intensity on the ground would vary.
    frequency: L1
    distance: 350 km # From the layer to the receiver.
    pathLength: 100 km # The length of the ray inside the layer.

# The magnetic field dips by theta − 90° and points phi − 90° east of north. The striations run along it.
field: { kind: parallel, theta: 120, phi: 105 }

products:
  screen:
    kind: screen
    shape: [1024, 1024] # Samples to the east, and to the south.
    spacing: 12 m
    direction: [1, 0, 0] # The wave travels straight down.
