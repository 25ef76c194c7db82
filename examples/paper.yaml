# yaml-language-server: $schema=../docs/config.schema.json
# The example of Rino, Carrano, Groves and Yokoyama (2018), section 2.3: one period of the plane across the field.
title: The example of Rino et al. (2018)
seed: 1
structure:
  spectrum: { kind: density, Cs: 1, eta1: 1.5, eta2: 2.5, breakScale: 3 km }
  largestScale: 50 km
  levels: 9
  tiling: periodic
  sign: positive
products:
  plane:
    kind: slice
    axes: [[1, 0, 0], [0, 1, 0]] # down and east; B points north
    shape: [2048, 4096]
    spacing: [24.4140625, 48.828125]
  centres: { kind: catalog, u: [0, 50 km], v: [0, 200 km] }
