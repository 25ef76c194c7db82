// The objects of a scene over the Earth: bubbles, receivers with their rays, and a map.
import { range } from 'd3-array';
import type { ColorScale } from '../../formats/plots/color-scale.js';
import type { ColorBar } from '../../formats/plots/plot.js';
import { placeToEcef, topocentricFrame } from '../../src/geometry/earth.js';
import { addScaled, type Vector3 } from '../../src/numerics/vector.js';
import type { BubbleLayout } from '../bubble-layout.js';
import type { EarthLayout } from '../earth-layout.js';
import type { Section } from '../envelope-section.js';
import { mapAxes } from '../frame.js';
import { bubblesFrom } from '../objects/bubbles.js';
import { type GeodeticPlane, groundMapFrom } from '../objects/ground-map.js';
import { type DrawnRay, linksFrom, RAY_LENGTH } from '../objects/links.js';
import type { SkyFrame } from '../preview-data/sky-types.js';
import type { Stage } from './stage.js';
import type { Theme } from './theme.js';

export interface SkyContent {
  readonly bubbles?: { readonly layout: BubbleLayout; readonly section: Section };
  readonly receivers: SkyFrame['receivers'];
  /** `hint` is what the tooltip says of a ray: a heading and one line. */
  readonly rays: readonly (DrawnRay & { readonly hint: readonly [string, string] })[];
  readonly map?: { readonly values: GeodeticPlane; readonly scale: ColorScale };
  readonly bars: readonly ColorBar[];
}

export const LINK_SLOT = 'links';

/** The points that the camera keeps in view. They are the same at all times, so that it holds still. */
export function skyPoints({ bubbles, receivers, map }: SkyContent, { site }: EarthLayout): Vector3[] {
  const lines = bubbles?.layout.lines ?? new Float32Array();
  // Every fourth point of the traced lines is enough to outline them.
  const arches = range(0, lines.length, 3 * 4).map((at) => mapAxes((k) => lines[at + k]));
  const ground: Vector3 = [site.height, 0, 0];
  const reaches: Vector3[] = [
    [-1, 0, 0],
    [-0.3, 1, 0],
    [-0.3, -1, 0],
    [-0.3, 0, 1],
    [-0.3, 0, -1],
  ];
  const frame = topocentricFrame(site);
  const someOf = (values: readonly number[] = []): number[] =>
    values.filter((_, k) => k % Math.ceil(values.length / 8) === 0 || k === values.length - 1);
  const mapped = someOf(map?.values.axes[0].values).flatMap((latitude) =>
    someOf(map?.values.axes[1].values).map((longitude) =>
      frame.fromEcef(placeToEcef({ latitude, longitude, height: 0 })),
    ),
  );
  const rayEnds =
    receivers.length > 0 || arches.length + mapped.length === 0
      ? reaches.map((way) => addScaled(ground, way, RAY_LENGTH))
      : [];
  return [ground, ...arches, ...mapped, ...rayEnds];
}

/** Without content, takes the objects away. */
export function putSkyObjects(
  stage: Stage,
  sky: SkyContent | undefined,
  earth: EarthLayout | undefined,
  theme: Theme,
): void {
  const { bubbles, receivers, rays, map } = sky ?? {};
  stage.put(
    'bubbles',
    [bubbles?.section, theme],
    () => bubbles && bubblesFrom(bubbles.layout, bubbles.section, { color: theme.bubble }),
  );
  stage.put(LINK_SLOT, [rays, theme], () => rays && linksFrom(receivers!, rays, theme.text));
  stage.put(
    'map',
    [map?.values, JSON.stringify(map?.scale)],
    () => map && earth && groundMapFrom(earth.site, map.values, map.scale),
  );
}
