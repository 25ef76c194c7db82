# yaml-language-server: $schema=../docs/config.schema.json
# Moderate scintillation (S4 near 0.5) on GPS L1, for a slanting ray under a dipping field.
title: A GPS L1 phase screen
seed: 1
structure:
  spectrum:
    kind: scintillation
    U: 0.6
    p1: 2.7
    p2: 3.3
    mu0: 0.7
    frequency: L1
    distance: 400 km
    pathLength: 250 km
    angle: 40 # between the ray and B, as below
  largestScale: 12.8 km
  levels: 9
field: { kind: parallel, theta: 120, phi: 90 } # northward, and dipping by 30°
products:
  l1: # its length and frequency are the spectrum's
    kind: screen
    direction: [0.9397, 0, -0.342] # 20° from the vertical, travelling north
    shape: [2048, 512] # east by south
    spacing: 20 m
