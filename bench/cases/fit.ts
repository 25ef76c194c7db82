import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { compute } from 'striations';
import { pythonWithScipy, ratioOf, type Row, runOrThrow, timeInTurns } from '../measure.js';
import { paperModel } from '../workloads.js';

const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
const SPACING = 50;
const WELCH =
  "import sys, numpy, scipy.signal as s; s.welch(numpy.loadtxt(sys.argv[1], delimiter=',', skiprows=1)[:, 1], nperseg=8192)";

async function writeScan(folder: string, rows: number): Promise<string> {
  const { density } = await compute(paperModel({ tiling: 'unbounded' }), {
    kind: 'scan',
    shape: [rows],
    spacing: SPACING,
  });
  const path = join(folder, `${rows}.csv`);
  const lines = Array.from(density.values.data, (value, k) => `${k * SPACING},${value.toPrecision(8)}`);
  writeFileSync(path, `distance_m,density_m-3\n${lines.join('\n')}\n`);
  return path;
}

export default async function measure(): Promise<Row[]> {
  const folder = mkdtempSync(join(tmpdir(), 'striations-'));
  try {
    const tables = [await writeScan(folder, 100_000), await writeScan(folder, 1_000_000)];
    const python = pythonWithScipy();
    const [tenth, million, welch] = await timeInTurns(
      [
        ...tables.map((table) => () => runOrThrow(process.execPath, [CLI, 'fit', table])),
        () => runOrThrow(python, ['-c', WELCH, tables[1]]),
      ],
      3,
    );
    return [
      { label: '`fit` on a million rows to 100,000', ...ratioOf(million, tenth), atMost: 12 },
      {
        label: "`fit` on a million rows to NumPy's reading and SciPy's Welch spectrum alone",
        ...ratioOf(million, welch),
        atMost: 5,
      },
    ];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
