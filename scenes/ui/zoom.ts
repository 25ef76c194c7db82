// Zooming and panning a flat plot, by wheel, drag, pinch and keys.
import type { Plot, Range } from '../../formats/plots/plot.js';
import type { PlotFrame } from '../../formats/plots/render.js';

/** The part of a plot that is in view: for x and for y, its ends as shares of the whole axis. */
export type ZoomWindow = readonly [x: Range, y: Range];

export const WHOLE: ZoomWindow = [
  [0, 1],
  [0, 1],
];

const MAX_ZOOM = 2000;
const WHEEL_PIXELS_PER_DOUBLING = 250;
export const ZOOM_STEP = 1.6;

/** Magnifies by `factor` about the point at `share` of the window, and then moves the window by `shift` of itself. */
function zoomedRange([from, to]: Range, factor: number, share: number, shift: number): Range {
  const width = Math.max(1 / MAX_ZOOM, Math.min(1, (to - from) / factor));
  const start = Math.max(0, Math.min(1 - width, from + share * (to - from - width) + shift * width));
  return [start, start + width];
}

/** `about` and `shift` are shares of the window, to the right and upward. */
export const zoomed = (window: ZoomWindow, factor: number, about = [0.5, 0.5], shift = [0, 0]): ZoomWindow => [
  zoomedRange(window[0], factor, about[0], shift[0]),
  zoomedRange(window[1], factor, about[1], shift[1]),
];

/** The plot with its axes cut to the window. A curve zooms along x only, so that its peaks stay in view. */
export function inWindow(plot: Plot, whole: Pick<PlotFrame, 'x' | 'y'>, window: ZoomWindow): Plot {
  const cut = ({ range: [from, to], log }: PlotFrame['x'], shares: Range): Range => {
    const at = (share: number): number => (log ? from * (to / from) ** share : from + share * (to - from));
    return [at(shares[0]), at(shares[1])];
  };
  if (plot.isSky) return plot;
  const y = plot.image || plot.y.log ? { ...plot.y, range: cut(whole.y, window[1]) } : plot.y;
  return { ...plot, x: { ...plot.x, range: cut(whole.x, window[0]) }, y };
}

const KEY_SHIFTS: Readonly<Record<string, number[]>> = {
  ArrowLeft: [-0.2, 0],
  ArrowRight: [0.2, 0],
  ArrowUp: [0, 0.2],
  ArrowDown: [0, -0.2],
};
const KEY_FACTORS: Readonly<Record<string, number>> = { '+': ZOOM_STEP, '=': ZOOM_STEP, '-': 1 / ZOOM_STEP, '0': 0 };

/** Calls `change` with the arguments of `zoomed`. A factor of 0 shows the whole plot again. */
export function listenForZoom(
  canvas: HTMLCanvasElement,
  frame: () => PlotFrame | undefined,
  change: (factor: number, about?: number[], shift?: number[]) => void,
): void {
  const sharesAt = ({ offsetX, offsetY }: MouseEvent): number[] => {
    const { left, top, width, height } = frame()?.area ?? { left: 0, top: 0, width: 1, height: 1 };
    return [(offsetX - left) / width, 1 - (offsetY - top) / height];
  };
  const pressed = new Map<number, number[]>();
  canvas.addEventListener('wheel', (event) => {
    const about = sharesAt(event);
    if (!about.every((share) => share >= 0 && share <= 1)) return;
    event.preventDefault();
    change(2 ** ((-event.deltaY * (event.deltaMode ? 30 : 1)) / WHEEL_PIXELS_PER_DOUBLING), about);
  });
  canvas.addEventListener('pointerdown', (event) => {
    pressed.set(event.pointerId, sharesAt(event));
    canvas.setPointerCapture(event.pointerId);
  });
  canvas.addEventListener('lostpointercapture', ({ pointerId }) => pressed.delete(pointerId));
  canvas.addEventListener('pointermove', (event) => {
    const [before, now] = [pressed.get(event.pointerId), sharesAt(event)];
    if (!before) return;
    pressed.set(event.pointerId, now);
    const other = [...pressed.values()].find((place) => place !== now);
    const gap = (place: number[]): number => Math.hypot(place[0] - other![0], place[1] - other![1]);
    if (other) change(gap(now) / gap(before) || 1, other);
    else change(1, now, [before[0] - now[0], before[1] - now[1]]);
  });
  canvas.addEventListener('dblclick', () => change(0));
  canvas.addEventListener('keydown', (event) => {
    const [factor, shift] = [KEY_FACTORS[event.key], KEY_SHIFTS[event.key]];
    if ((factor === undefined && !shift) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    change(factor ?? 1, undefined, shift);
  });
}
