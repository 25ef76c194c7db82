import { ESLint } from 'eslint';
import { expect, it } from 'vitest';
import { ROOT } from '../support/command.js';

const linter = new ESLint({ cwd: ROOT });

async function complaints(filePath, code) {
  const [{ messages }] = await linter.lintText(code, { filePath });
  return messages.filter(({ ruleId }) => ruleId === 'striations/layers').map(({ message }) => message);
}

it.each([
  ['src/medium/new.ts', "import { compute } from '../run/compute.js';", /must not import from src\/run/],
  ['src/medium/new.ts', "import type { Link } from '../links/link.js';", /must not import from src\/links/],
  ['src/geometry/new.ts', "export * from '../medium/levels.js';", /must not import/],
  ['src/geometry/new.ts', "type Level = import('../medium/levels.js').Level;", /must not import/],
  ['src/run/deep/new.ts', "await import('../../../formats/index.js');", /must not import from formats/],
  ['src/sampling/new.ts', "import { compute } from '../index.js';", /must not import from src\/index/],
  ['src/config/new.ts', "import { linkPath } from '../links/link.js';", /does no physics/],
  ['src/unheard-of/new.ts', 'export {};', /in no layer/],
])('the linter refuses, in %s: %s', async (path, code, message) => {
  expect(await complaints(path, code)).toEqual([expect.stringMatching(message)]);
});

it('the linter lets through imports that point the right way', async () => {
  expect(await complaints('src/run/new.ts', "import { bifurcate } from '../medium/levels.js';")).toEqual([]);
  expect(await complaints('src/config/new.ts', "import type { Link } from '../links/link.js';")).toEqual([]);
});
