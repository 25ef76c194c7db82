# yaml-language-server: $schema=../docs/config.schema.json
# A drifting TEC screen over a low-frequency array in Western Australia, to export for OSKAR.
title: A TEC screen for OSKAR
seed: 1
site: { latitude: -26.82, longitude: 116.76, height: 300 km, date: 2025-01-01 } # B takes its direction from here
structure:
  spectrum: { kind: phase, Cp: 3e-7, p1: 2.67, p2: 2.67, breakScale: 10 km, frequency: 150 MHz, pathLength: 100 km, angle: 30 }
  largestScale: 102.4 km
  levels: 8
drift: [0, 40, -15] # east and a little north, m/s
products:
  tec:
    kind: screen
    shape: [257, 257] # odd, so that no row is lost when the export reverses z to point north
    spacing: 400 m
    distance: 300 km
    times: { step: 30 s, count: 10 }
