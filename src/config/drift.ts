import * as z from 'zod';
import { mapping, measure, velocity } from './values.js';

const speed = measure('speed', -1e6, 1e6).default(0);

export const driftSchema = z
  .union([
    velocity,
    mapping({
      zonal: speed.describe('Across B, to the magnetic east.'),
      vertical: speed.describe('Across B, upward.'),
    }),
  ])
  .describe('The velocity of the structure at the origin: [down, east, south], or { zonal, vertical }.');
