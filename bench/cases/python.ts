import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { compute, createModel } from 'striations';
import { installPythonPackage } from '../../test/support/python-package.js';
import { pythonWithScipy, ratioOf, type Row, timeInTurns } from '../measure.js';
import { OBLIQUE, SCRATCH_FILE, SCREEN, STRUCTURE } from '../workloads.js';

const SEEDS = Array.from({ length: 50 }, (_, seed) => seed);
const CONFIG = { structure: { ...STRUCTURE, tiling: 'unbounded' }, field: OBLIQUE } as const;
const SMALL_SCREEN = { ...SCREEN, shape: [256, 256] } as const;
const MODEL = createModel(CONFIG);

async function loopInNode(): Promise<void> {
  for (const seed of SEEDS) await compute(createModel({ ...CONFIG, seed }), SMALL_SCREEN);
}

/** Python's engine keeps its model between calls. A program in Node can do the same, which makes a harder baseline. */
async function loopInNodeWithOneModel(): Promise<void> {
  for (const seed of SEEDS) await compute({ ...MODEL, config: { ...MODEL.config, seed } }, SMALL_SCREEN);
}

export default async function measure(): Promise<Row[]> {
  const folder = dirname(SCRATCH_FILE);
  const path = join(folder, 'screen.json');
  writeFileSync(path, JSON.stringify({ ...CONFIG, products: { screen: SMALL_SCREEN } }));
  const installed = installPythonPackage(pythonWithScipy(), join(folder, 'venv'), './python');
  const python = spawn(installed, ['bench/python_loop.py'], { stdio: ['pipe', 'pipe', 'inherit'] });
  python.on('exit', (code) => code && process.exit(1));
  const loopInPython = (config: unknown, product: unknown) => (): Promise<unknown> => {
    python.stdin.write(`${JSON.stringify([config, product, SEEDS])}\n`);
    return once(python.stdout, 'data');
  };
  const times = await timeInTurns([
    loopInNode,
    loopInNodeWithOneModel,
    loopInPython(CONFIG, SMALL_SCREEN),
    loopInPython(path, 'screen'),
  ]);
  python.stdin.end();
  const [node, oneModel, fromDict, fromFile] = times.map((time) => time / SEEDS.length);
  return [
    {
      label: 'a 256² screen in a loop of seeds from Python, to the same in Node',
      ...ratioOf(fromDict, node),
      atMost: 2,
    },
    { label: 'the same with the config in a file', ...ratioOf(fromFile, node), atMost: 2 },
    { label: 'the first again, to a loop in Node that makes its model only once', ...ratioOf(fromDict, oneModel) },
  ];
}
