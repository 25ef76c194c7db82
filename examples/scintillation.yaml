# yaml-language-server: $schema=../docs/config.schema.json
# Three GPS carriers through one structure: the pattern on the ground, and five minutes of a 50 Hz receiver.
title: GPS scintillation with S4 = 0.5 on L1
seed: 1
structure:
  spectrum:
    kind: scintillation
    preset: moderate # gives p1, p2 and mu0
    S4: 0.5 # solved for U
    frequency: L1
    distance: 350 km
    pathLength: 100 km
  largestScale: 25.6 km
  levels: 10
drift: [0, 100, 0] # eastward, m/s
products:
  screen: { kind: screen, shape: [32768], spacing: 10 m, frequencies: [L1, L2, L5] }
  ground: { kind: propagation, screen: screen, receiverTimes: { step: 20 ms, count: 15000 } }
