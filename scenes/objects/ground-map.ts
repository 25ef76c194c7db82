import { DataTexture, DoubleSide, LinearFilter, Mesh, MeshBasicMaterial, PlaneGeometry, SRGBColorSpace } from 'three';
import { colorize, type ColorScale } from '../../formats/plots/color-scale.js';
import { edgesOf } from '../../formats/plots/plot.js';
import { type Place, placeToEcef, topocentricFrame } from '../../src/geometry/earth.js';
import { toScene } from '../frame.js';
import { disposable } from './disposal.js';

/** A plane of a geodetic grid: latitude and longitude for a map, or height and one of those for a section. */
export interface GeodeticPlane {
  /** The variable, as a file names it. */
  readonly name: string;
  readonly units: string;
  readonly axes: readonly { readonly name: string; readonly units: string; readonly values: readonly number[] }[];
  /** In C order. */
  readonly values: Float32Array;
}

export const isGroundMap = ({ axes }: GeodeticPlane): boolean => axes[0].name === 'latitude';

/** The map lies this high, m: above the globe, and below its coastlines. */
const MAP_HEIGHT = 3000;
/** The most degrees that one flat piece spans, so that the globe does not show through it. */
const PIECE_DEGREES = 2;

/** The map, laid on the Earth below a site. */
export function groundMapFrom(site: Place, { axes, values }: GeodeticPlane, scale: ColorScale): Mesh {
  const [latitudes, longitudes] = axes.map((axis) => axis.values);
  const [[south, north], [west, east]] = [edgesOf(latitudes), edgesOf(longitudes)];
  const geometry = new PlaneGeometry(
    1,
    1,
    Math.ceil((east - west) / PIECE_DEGREES),
    Math.ceil((north - south) / PIECE_DEGREES),
  );
  const { position, uv } = geometry.attributes;
  const frame = topocentricFrame(site);
  for (let k = 0; k < position.count; k++) {
    const place = {
      longitude: west + uv.getX(k) * (east - west),
      latitude: south + uv.getY(k) * (north - south),
      height: MAP_HEIGHT,
    };
    position.setXYZ(k, ...toScene(frame.fromEcef(placeToEcef(place))));
  }
  const map = new DataTexture(colorize(values, scale), longitudes.length, latitudes.length);
  Object.assign(map, {
    colorSpace: SRGBColorSpace,
    magFilter: LinearFilter,
    minFilter: LinearFilter,
    needsUpdate: true,
  });
  return disposable(new Mesh(geometry, new MeshBasicMaterial({ map, side: DoubleSide, toneMapped: false })));
}
