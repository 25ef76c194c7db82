# The echo that a UHF radar on Kwajalein gets from a target in low orbit, through a disturbed ionosphere.
title: Two-way fading of a UHF radar echo
seed: 1 # Another seed gives other fades with the same statistics.

link:
  receiver: { latitude: 9.4, longitude: 167.48 }
  date: 2025-09-20T10:00:00Z
  azimuth: 80 # Of the target, in degrees from north through east.
  elevation: 50
  range: 1200 km
  layer: { height: 350 km, thickness: 100 km }
drift: [0, 100, 0] # Down, east and south, in m/s.

structure:
  spectrum:
    kind: ckl
    CkL: 1e33 # The strength, as WBMOD gives it.
    p: 3 # The index of the phase spectrum.
    outerScale: 10 km

products:
  echo:
    kind: propagation
    twoWay: true # The wave crosses the ionosphere on its way out, and again on its way back.
    wave: spherical
    frequencies: 422 MHz
    screen: { kind: screen, orientation: normal, shape: [8192], spacing: 9 m }
    receiverTimes: { step: 50 ms, count: 2400 }
