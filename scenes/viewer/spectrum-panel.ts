// The panel that sets this seed's spectrum against the target.
import { minIndex } from 'd3-array';
import { extentOf, type Plot } from '../../formats/plots/plot.js';
import { createPlotPanel } from '../ui/plot-panel.js';
import type { Theme } from '../ui/theme.js';
import { showLength, showNumber } from '../ui/wording.js';
import type { Spectra } from './live/messages.js';

export interface SpectrumPanel {
  readonly node: HTMLElement;
  show(spectra: Spectra | undefined, theme: Theme, problem?: string): void;
}

const QUANTITIES = {
  density: { label: 'ΔN spectrum', units: 'm-5' },
  phase: { label: 'phase spectrum', units: 'rad2 m' },
};

function spectrumPlot({ of, target, expected, measured }: Spectra): Plot {
  const [min, max] = extentOf(target.values, [expected.values[0]]);
  return {
    x: { label: 'wavenumber', units: 'rad/m', log: true, range: extentOf(expected.wavenumbers) },
    y: { ...QUANTITIES[of], log: true, range: [min / 5, max * 5] },
    series: [
      { label: 'target', x: target.wavenumbers, y: target.values, color: 1 },
      { label: 'model', x: expected.wavenumbers, y: expected.values, color: 'muted', style: 'dashed' },
      { label: 'seed', x: measured.wavenumbers, y: measured.values, color: 0, style: 'dots' },
    ],
  };
}

export function createSpectrumPanel(): SpectrumPanel {
  let shown: { spectra: Spectra; plot: Plot } | undefined;
  const panel = createPlotPanel('spectrum', (at) => {
    if (!at || !shown) return panel.mark();
    const { wavenumbers, values } = shown.spectra.measured;
    const nearest = minIndex(Array.from(wavenumbers), (q) => Math.abs(at.frame.xScale(q) - at.pixel[0]));
    const [x, y] = [wavenumbers[nearest], values[nearest]];
    panel.mark({ x, y, text: `${showNumber(y)} at ${showLength((2 * Math.PI) / x)}` });
  });
  return {
    node: panel.node,
    show(spectra, theme, problem) {
      if (spectra !== shown?.spectra) shown = spectra && { spectra, plot: spectrumPlot(spectra) };
      panel.show('Spectrum', shown?.plot, theme, spectra ? `misfit ${spectra.misfit.toFixed(1)} dB` : problem);
    },
  };
}
