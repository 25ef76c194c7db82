// Natural Earth's coasts at 1:110 million, which are in the public domain.
import { mesh } from 'topojson-client';
import land from 'world-atlas/land-110m.json' with { type: 'json' };

export const coastlines = (): number[][][] => mesh(land as unknown as Parameters<typeof mesh>[0]).coordinates;
