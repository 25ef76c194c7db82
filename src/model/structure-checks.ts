// The checks of a medium's structure that need no product.
import { formatLength, formatNumber } from '../base/format.js';
import { ConfigError } from '../base/input-error.js';
import { LIMITS } from '../base/limits.js';
import { SPECTRUM_KEY } from '../config/resolve-spectrum.js';
import type { Medium } from '../medium/medium.js';
import { plasmaFrequencyWarnings } from '../medium/plasma-frequency.js';
import { profile } from '../medium/profile.js';
import { targetOf } from '../medium/target.js';
import type { Model } from './model.js';

export function checkStructure({ structure: { levels, band }, config }: Medium): void {
  const { spectrum } = config.structure;
  const largest = Math.max(...levels.map((level) => level.amplitude));
  if (!(largest > 1 / LIMITS.amplitude && largest < LIMITS.amplitude)) {
    throw new ConfigError(
      SPECTRUM_KEY,
      `it needs striations of ${formatNumber(largest)} m-3, outside 1e-22 to 1e22. Check its strength and indices.`,
    );
  }
  if (spectrum.kind !== 'table') return;
  const [lowest, highest] = [spectrum.wavenumbers[0], spectrum.wavenumbers[spectrum.wavenumbers.length - 1]];
  if (lowest > band[0] * 1.01 || highest < band[1] / 1.01) {
    const scales = (from: number, to: number): string =>
      `${formatLength((2 * Math.PI) / from)} to ${formatLength((2 * Math.PI) / to)}`;
    throw new ConfigError(
      SPECTRUM_KEY,
      `the table covers scales from ${scales(lowest, highest)}, but the striations run from ${scales(...band)}. ` +
        'Extend the table, or narrow largestScale and levels.',
    );
  }
}

/** The misfits that give a warning, in dB. For a structure function it is 5%. */
const MAX_MISFIT = { spectrum: 1, structureFunction: 0.21 };

function misfitWarnings({ structure: { misfit }, config }: Medium): string[] {
  const { spectrum, amplitudes, levelsPerOctave = 1 } = config.structure;
  const isDiffractive = spectrum.kind === 'diffractive';
  if (misfit <= MAX_MISFIT[isDiffractive ? 'structureFunction' : 'spectrum']) return [];
  const hint = (otherwise: string): string =>
    amplitudes === 'power-law' ? 'amplitudes: fitted does better' : otherwise;
  if (isDiffractive) {
    const sizes = `${formatLength(10 * spectrum.range[1])} down to ${formatLength(spectrum.range[0] / 2)}`;
    return [
      `the expected structure function misses the stated one by up to ${formatNumber(100 * (10 ** (misfit / 10) - 1), 2)}% ` +
        `within its range; ${hint(`largestScale and levels should give striations from ${sizes}`)}.`,
    ];
  }
  const finer = 'outerScale' in spectrum && levelsPerOctave === 1 ? 'try levelsPerOctave: 2, though ' : '';
  return [
    `the expected spectrum misses the target by up to ${misfit.toFixed(1)} dB; ` +
      `${hint(`${finer}striations cannot follow a sharp corner, or a very flat or steep slope`)}.`,
  ];
}

/** With fewer striations than this of each octave on a ray, S4 departs from the theory of a Gaussian screen. */
const MIN_MET = 4;

function sparseWarnings({ structure: { levels }, config }: Medium): string[] {
  const { spectrum, sheets, levelsPerOctave = 1 } = config.structure;
  if (spectrum.kind !== 'scintillation' && spectrum.kind !== 'ckl') return [];
  const { scale, numberDensity } = levels[0];
  const crossing = spectrum.kind === 'ckl' ? spectrum.thickness : targetOf(spectrum, sheets).crossing;
  const met = levelsPerOctave * numberDensity * scale * (crossing + (Math.PI / 4) * scale);
  if (met >= MIN_MET) return [];
  return [
    `a ray meets only ${formatNumber(met, 2)} striations of a size, so the phase is far from Gaussian ` +
      'and S4 will depart from theory; raise count.',
  ];
}

/** Below this share of their amplitude at the origin, the striations are as good as absent there. */
const FAINT = 0.1;

/** Striations are centred on the reference surface, which at the apex may lie thousands of kilometres away. */
function lengthWarnings({ structure: { length }, field }: Medium): string[] {
  if (length === undefined) return [];
  const arc = Math.abs(field.toField([0, 0, 0])[2]);
  const share = profile(arc / length);
  if (share >= FAINT) return [];
  return [
    `structure.length: striations ${formatLength(length)} long leave ` +
      `${share === 0 ? 'nothing' : `only ${formatNumber(100 * share, 2)}% of their amplitude`} at the origin, which is ` +
      `${formatLength(arc)} along B from their middle. Make length well over ${formatLength(2 * arc)}, or remove it.`,
  ];
}

function axialRatioWarnings({ config }: Medium): string[] {
  const { spectrum } = config.structure;
  if (spectrum.kind !== 'ckl' || spectrum.axialRatio === undefined) return [];
  const angle = formatNumber((Math.atan(3 / spectrum.axialRatio) * 180) / Math.PI, 2);
  return [
    `axialRatio ${formatNumber(spectrum.axialRatio)} has no effect: striations are endless rods, the limit of a large ` +
      `ratio. Within about ${angle}° of B they scintillate more than that ratio would. For a ratio across B, use sheets.`,
  ];
}

/** A product warns of its own frequencies, so the spectrum's is judged here only if there is no product. */
export function structureWarnings(medium: Omit<Model, 'warnings'>): string[] {
  const { structure, products } = medium.config;
  const { spectrum } = structure;
  const frequencies = 'frequency' in spectrum && Object.keys(products).length === 0 ? [spectrum.frequency] : [];
  return [
    ...[misfitWarnings, sparseWarnings, lengthWarnings, axialRatioWarnings].flatMap((warnings) => warnings(medium)),
    ...plasmaFrequencyWarnings(medium, frequencies),
  ];
}
