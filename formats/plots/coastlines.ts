// Coastlines on a map of longitude and latitude.
import type { Plot, Series } from './plot.js';

/** Lines of [longitude, latitude], in degrees, with longitudes from −180 to 180. */
export type Coastlines = readonly (readonly (readonly number[])[])[];

/** A map may run past ±180°, so the coasts are repeated once to the east and once to the west. */
const TURNS = [-360, 0, 360, 720];
/** Points this many degrees outside the map are kept, so that their lines run to its edge. */
const MARGIN = 10;

/** Adds the coasts to a map, and shrinks its degrees of longitude as they shrink at its middle latitude. */
export function withCoastlines(map: Plot, coastlines: Coastlines): Plot {
  const [[west, east], [south, north]] = [map.x.range!, map.y.range!];
  const [x, y]: number[][] = [[], []];
  const endLine = (): void => void (Number.isFinite(x.at(-1)) && (x.push(NaN), y.push(NaN)));
  for (const turn of TURNS) {
    for (const line of coastlines) {
      line.forEach(([longitude, latitude], k) => {
        const isNear =
          Math.max(west - longitude - turn, longitude + turn - east, south - latitude, latitude - north) < MARGIN;
        if (k === 0 || !isNear || Math.abs(longitude - line[k - 1][0]) > 180) endLine();
        if (!isNear) return;
        x.push(longitude + turn);
        y.push(latitude);
      });
    }
  }
  const coasts: Series = { x, y, color: 'ink', style: 'thin' };
  const unitAspect = Math.max(0.2, Math.cos((((south + north) / 2) * Math.PI) / 180));
  return { ...map, unitAspect, series: [...(map.series ?? []), coasts] };
}
