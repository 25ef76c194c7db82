# yaml-language-server: $schema=../docs/config.schema.json
# Moderate scintillation (S4 near 0.5) on GPS L1, seen straight up from the magnetic equator.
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
    distance: 350 km
    pathLength: 100 km
  largestScale: 25.6 km
  levels: 10
products:
  l1: { kind: screen, shape: [2048, 512], spacing: 20 m } # east by south; the ray, length and frequency follow from above
