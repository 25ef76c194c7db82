import { extent, range } from 'd3-array';
import { element } from '../ui/dom.js';
import { createSketch, drawRuler, type Pen, type Ruler, shareOf, stroke, write } from '../ui/sketch.js';
import type { Theme } from '../ui/theme.js';
import { powerOfTen, showLength, showNumber } from '../ui/wording.js';
import type { Curve, Spectra } from './live/messages.js';

export interface SpectrumPanel {
  readonly node: HTMLElement;
  show(spectra: Spectra | undefined, theme: Theme, problem?: string): void;
}

const MARGIN = { left: 52, right: 14, top: 7, bottom: 35 };
const LABELS = { density: 'ΔN spectrum (m⁻⁵)', phase: 'phase spectrum (rad² m)' };

/** Its range is in powers of ten. */
function logRuler(label: string, values: ArrayLike<number>, padding: number): Ruler {
  const [low = 0, high = 1] = extent(Array.from(values, Math.log10).filter(Number.isFinite));
  const step = Math.ceil((high - low) / 5) || 1;
  const ticks = range(Math.ceil((low - padding) / step) * step, high + padding, step);
  return { label, range: [low - padding, high + padding], ticks, show: powerOfTen };
}

/** Returns the wavenumber at each x. */
function drawSpectra(pen: Pen, width: number, height: number, spectra: Spectra, theme: Theme): (x: number) => number {
  const { left, top } = MARGIN;
  const box = { left, top, width: width - left - MARGIN.right, height: height - top - MARGIN.bottom };
  const { target, expected, measured } = spectra;
  const across = logRuler('wavenumber (rad/m)', expected.wavenumbers, 0.05);
  const up = logRuler(LABELS[spectra.of], [...Array.from(target.values), expected.values[0]], 0.7);
  const pointsOf = ({ wavenumbers, values }: Curve): number[][] =>
    Array.from(wavenumbers, (q, k) => [
      left + box.width * shareOf(across, Math.log10(q)),
      top + box.height * (1 - shareOf(up, Math.log10(values[k]))),
    ]);
  const dots = (points: number[][]): void => {
    pen.fillStyle = theme.accent;
    for (const [x, y] of points) pen.fill(new Path2D(`M${x - 2},${y}a2,2 0 1,0 4,0a2,2 0 1,0 -4,0`));
  };
  const series: [string, Curve, (points: number[][]) => void][] = [
    ['target', target, (points) => stroke(pen, points, theme.ray, 2.5)],
    ['model', expected, (points) => stroke(pen, points, theme.text, 1, [4, 3])],
    ['this seed', measured, dots],
  ];
  pen.strokeStyle = theme.rule;
  pen.strokeRect(left, top, box.width, box.height);
  pen.save();
  pen.clip(new Path2D(`M${left},${top}h${box.width}v${box.height}h${-box.width}z`));
  series.forEach(([name, curve, draw], k) => {
    const y = top + box.height - 40 + 14 * k;
    draw(pointsOf(curve));
    draw([10, 18, 26].map((x) => [left + x, y]));
    write(pen, name, left + 33, y, { color: theme.muted, size: 10 });
  });
  pen.restore();
  drawRuler(pen, box, 'bottom', across, theme);
  drawRuler(pen, box, 'left', up, theme);
  return (x) => 10 ** (across.range[0] + ((x - left) / box.width) * (across.range[1] - across.range[0]));
}

export function createSpectrumPanel(): SpectrumPanel {
  let shown: { spectra?: Spectra; theme: Theme } | undefined;
  let wavenumberAt: ((x: number) => number) | undefined;
  const { canvas, redraw } = createSketch((pen, width, height) => {
    wavenumberAt = shown?.spectra && drawSpectra(pen, width, height, shown.spectra, shown.theme);
  });
  const [heading, readout] = [element('h2', {}, 'Spectrum'), element('span', { class: 'readout' })];
  const absence = element('p', { class: 'absence' });
  const plot = element('div', { class: 'plot' }, canvas, absence);
  const showMisfit = (): void =>
    void (readout.textContent = shown?.spectra ? `misfit ${shown.spectra.misfit.toFixed(1)} dB` : '');
  canvas.setAttribute('role', 'img');
  canvas.setAttribute('aria-label', 'The spectrum against its target');
  canvas.addEventListener('pointerleave', showMisfit);
  canvas.addEventListener('pointermove', ({ offsetX }) => {
    if (!wavenumberAt || !shown?.spectra) return;
    const { wavenumbers, values } = shown.spectra.measured;
    const gaps = Array.from(wavenumbers, (q) => Math.abs(Math.log(q / wavenumberAt!(offsetX))));
    const nearest = gaps.indexOf(Math.min(...gaps));
    readout.textContent = `${showNumber(values[nearest])} at ${showLength((2 * Math.PI) / wavenumbers[nearest])}`;
  });
  return {
    node: element('figure', { class: 'panel', id: 'spectrum' }, element('figcaption', {}, heading, readout), plot),
    show(spectra, theme, problem = '') {
      absence.textContent = problem;
      if (shown && spectra === shown.spectra && theme === shown.theme) return;
      shown = { spectra, theme };
      showMisfit();
      redraw();
    },
  };
}
