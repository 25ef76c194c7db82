// The table of docs/validation.md on the bias and the coverage of fits.
import { compute, createModel, fitSpectrum, type SpectrumFit } from '../src/index.js';
import { mean } from '../src/numerics/mean.js';
import { gaussianScans, powerLaws } from '../test/diagnostics/synthetic.js';

const TRUTH = { Cs: 1e18, eta1: 1.5, eta2: 2.5, breakScale: 3000 };
const SPACING = 50;

function printRow(label: string, fits: readonly SpectrumFit[]): void {
  const errors = (['eta1', 'eta2'] as const).map((name) => {
    const misses = fits.map((fit) => fit[name] - TRUTH[name]);
    const scatter = Math.sqrt(mean(misses.map((miss) => (miss - mean(misses)) ** 2)));
    return `${mean(misses).toFixed(3)} ± ${scatter.toFixed(3)}`;
  });
  const within = fits.filter(
    ({ eta1, eta2 }) => Math.max(Math.abs(eta1 - TRUTH.eta1), Math.abs(eta2 - TRUTH.eta2)) < 0.1,
  );
  const coverage = (['Cs', 'eta1', 'eta2', 'breakScale'] as const).map((name) => {
    const covers = fits.map(({ intervals95: { [name]: [least, most] = [0, 0] } }) =>
      Number(least < TRUTH[name] && TRUTH[name] < most),
    );
    return `${Number((100 * mean(covers)).toFixed(1))}`;
  });
  console.log(`| ${fits.length} ${label} | ${errors.join(' | ')} | ${within.length} | ${coverage.join(', ')} |`);
}

async function fitRealizations(samples: number, seeds: number): Promise<SpectrumFit[]> {
  const fits: SpectrumFit[] = [];
  for (let seed = 1; seed <= seeds; seed++) {
    const model = createModel({
      seed,
      structure: { spectrum: { kind: 'density', ...TRUTH }, largestScale: 50_000, levels: 9 },
    });
    const { density } = await compute(model, { kind: 'scan', shape: [samples], spacing: SPACING });
    fits.push(fitSpectrum(density, { spacing: SPACING }));
  }
  return fits;
}

export async function printFitTable(): Promise<void> {
  console.log(
    'Fits: error of eta1 and of eta2; how many have both within 0.1; coverage of Cs, eta1, eta2 and the break, in %:',
  );
  const gaussian = Array.from({ length: 50 }, (_, seed) =>
    gaussianScans(powerLaws(TRUTH), 65_536, SPACING, seed).map((scan: Float64Array) =>
      fitSpectrum(scan, { spacing: SPACING }),
    ),
  );
  printRow('Gaussian scans of 65,536 samples', gaussian.flat());
  printRow('realizations of 65,536 samples', await fitRealizations(65_536, 40));
  printRow('realizations of 262,144 samples', await fitRealizations(262_144, 20));
}
