// Prints the tables of docs/validation.md that compare the model with other people's theory and measurements.
import { compute, type ConfigInput, createModel, type Model, spectrumParameters } from '../src/index.js';
import { mean } from '../src/numerics/mean.js';

type Spectrum = ConfigInput['structure']['spectrum'];

const PATH = { frequency: 1575.42e6, pathLength: 100e3, distance: 350e3 };
const SEEDS = [1, 2, 3, 4];

const modelOf = (spectrum: Spectrum, seed = 1): Model => createModel({ seed, structure: { spectrum } });

function printRow(label: string, theirs: number, ours: number): void {
  const miss = 100 * (ours / theirs - 1);
  console.log(
    `| ${label} | ${theirs} | ${Number(ours.toPrecision(3))} | ${miss < 0 ? '−' : '+'}${Math.abs(miss).toFixed(1)}% |`,
  );
}

/** The means over seeds of S4, and of the decorrelation length in Fresnel scales. `spacing` is in Fresnel scales. */
async function measured(spectrum: Spectrum, spacing = 0.08): Promise<{ S4: number; xi: number }> {
  const { fresnelScale, path } = spectrumParameters(modelOf(spectrum));
  const { frequency, pathLength: length, distance } = path;
  const grid = { shape: [2 ** 17], spacing: spacing * fresnelScale };
  const screen = { kind: 'screen', ...grid, length, distance, frequencies: [frequency] } as const;
  const results = [];
  for (const seed of SEEDS) results.push(await compute(modelOf(spectrum, seed), { kind: 'propagation', screen }));
  return {
    S4: mean(results.map(({ s4 }) => s4.values.get(0))),
    xi: mean(results.map(({ decorrelationLength }) => decorrelationLength.values.get(0))) / fresnelScale,
  };
}

async function printTheory(): Promise<void> {
  const ckl = { kind: 'ckl', CkL: 1e34, p: 3, thickness: 100e3 } as const;
  printRow('Rino: U for CkL = 1e34, p = 3', 0.01188, spectrumParameters(modelOf(ckl)).U);
  printRow('Rino: its S4', 0.0771, (await measured(ckl)).S4);
  for (const [U, p1, p2, mu0, S4] of [
    [0.1, 2.5, 3.5, 0.5, 0.2134],
    [1, 3, 3, 1, 0.6795],
    [10, 2.45, 3.7, 0.55, 1.1296],
  ]) {
    const ours = await measured({ kind: 'scintillation', U, p1, p2, mu0, ...PATH });
    printRow(`ispectrum: S4 for U = ${U}, p = ${p1} and ${p2}, μ0 = ${mu0}`, S4, ours.S4);
  }
  for (const [U, S4, xi] of [
    [1, 0.676, 0.736],
    [2, 0.896, 0.623],
    [3, 1.001, 0.557],
  ]) {
    const ours = await measured({ kind: 'scintillation', U, p1: 2.6, p2: 3.7, mu0: 0.6, ...PATH });
    printRow(`Colorado: S4 for U = ${U}`, S4, ours.S4);
    printRow(`Colorado: ξ for U = ${U}`, xi, ours.xi);
  }
}

async function printAscension(): Promise<void> {
  const shared = { kind: 'scintillation', p1: 2.2, p2: 3.8, ...PATH } as const;
  const lBand = { ...shared, U: 4.9, mu0: 0.7, frequency: 1535e6 };
  printRow('Ascension: S4 at 1535 MHz', 1.17, (await measured(lBand, 0.04)).S4);
  const vhf = { ...shared, U: 585.6, mu0: 1.7, frequency: 244e6 };
  printRow('Ascension: S4 at 244 MHz', 0.92, (await measured(vhf, 0.008)).S4);
  const scaled = spectrumParameters(modelOf(lBand), { frequency: 244e6 });
  printRow('Ascension: U at 244 MHz, from the fit at 1535 MHz', 585.6, scaled.U);
  printRow('Ascension: μ0 at 244 MHz, likewise', 1.7, scaled.mu0);
}

/** The monitor's σφ is of the phase above 0.1 Hz, so σφ² = 2 T 0.1^(1 − p) / (p − 1). */
async function printTromso(): Promise<void> {
  const p = 2.44;
  const T = (0.2 ** 2 * (p - 1)) / (2 * 0.1 ** (1 - p));
  const phase = { kind: 'phase', p, frequency: PATH.frequency, pathLength: PATH.pathLength } as const;
  const spectrumAt = (speed: number): Spectrum => ({ ...phase, Cp: (T * (2 * Math.PI) ** p) / speed ** (p - 1) });
  const screen = { kind: 'screen', shape: [2 ** 15], spacing: 10, distance: PATH.distance } as const;
  const { sigmaPhi } = await compute(modelOf(spectrumAt(1000)), {
    kind: 'propagation',
    screen,
    frequencies: ['L1', 'L2'],
  });
  printRow('Tromsø: σφ on L2 over σφ on L1', 1.277, sigmaPhi.values.get(1) / sigmaPhi.values.get(0));
  for (const speed of [300, 1000]) {
    printRow(`Tromsø: S4 at σφ = 0.2, scanned at ${speed} m/s`, 0.03, (await measured(spectrumAt(speed))).S4);
  }
}

/** Two lines of receivers across the stripes, a kilometre apart along the magnetic meridian, in southern Brazil. */
async function printSpacedReceivers(): Promise<void> {
  const layer = { height: 350e3, thickness: 100e3 };
  const model = createModel({
    link: { receiver: { latitude: -22.7, longitude: -45 }, date: '2025-03-20', azimuth: 0, elevation: 90, layer },
    structure: {
      spectrum: { kind: 'scintillation', preset: 'moderate', S4: 0.7, decorrelationTime: 0.5, frequency: 'L1' },
    },
  });
  const [, east, south] = model.field.rotation[2];
  const lineAt = async (north: number): Promise<number[]> => {
    const center = [0, east, south].map((part) => (north * part) / Math.hypot(east, south));
    const screen = { kind: 'screen', orientation: 'normal', shape: [2 ** 14], spacing: 10, center } as const;
    const { intensity } = await compute(model, { kind: 'propagation', screen, receiverTimes: { step: 1, count: 2 } });
    return Array.from(intensity.values.data, (value) => value - 1);
  };
  const [first, second] = [await lineAt(0), await lineAt(1000)];
  const product = (a: number[], b: number[]): number => mean(a.map((value, k) => value * b[k]));
  const correlation = product(first, second) / Math.sqrt(product(first, first) * product(second, second));
  printRow('Spaced receivers: correlation over 1 km north to south', 1, correlation);
  printRow('Spaced receivers: drift for S4 = 0.7 and 0.5 s, m/s', 150, Math.hypot(...model.config.drift!));
}

function printMisfits(): void {
  const { frequency, pathLength } = PATH;
  const outer = (p: number): Spectrum => ({ kind: 'phase', Cp: 1e-5, p, outerScale: 10e3, frequency, pathLength });
  const structures: Record<string, ConfigInput['structure']> = {
    "the paper's example": {
      spectrum: { kind: 'density', Cs: 1, eta1: 1.5, eta2: 2.5, breakScale: 3000 },
      largestScale: 50e3,
      levels: 9,
    },
    'phase, p = 2.5, with an outer scale': { spectrum: outer(2.5) },
    'phase, p = 3.5, with an outer scale': { spectrum: outer(3.5) },
    'density, η = 1.5, with an outer scale': { spectrum: { kind: 'density', Cs: 1, eta: 1.5, outerScale: 10e3 } },
    'density, η = 2, with an outer scale': { spectrum: { kind: 'density', Cs: 1, eta: 2, outerScale: 10e3 } },
    'density, η = 2.5, with an outer scale': { spectrum: { kind: 'density', Cs: 1, eta: 2.5, outerScale: 10e3 } },
  };
  for (const [label, structure] of Object.entries(structures)) {
    const misfits = [1, 2, 4].map(
      (levelsPerOctave) => createModel({ structure: { ...structure, levelsPerOctave } }).structure.misfit,
    );
    console.log(`| ${label} | ${misfits.map((misfit) => misfit.toFixed(2)).join(' | ')} |`);
  }
}

export async function printOutsideTables(): Promise<void> {
  console.log('Their figure, ours, and the miss:');
  await printTheory();
  await printAscension();
  await printTromso();
  await printSpacedReceivers();
  console.log('Misfit in dB with 1, 2 and 4 levels per octave:');
  printMisfits();
}
