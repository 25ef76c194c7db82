// What is in these snapshots has to keep working. Adding to them is a decision; removing from them is a break.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { ROOT, striations } from '../support/command.js';

const ENTRIES = { striations: 'src', 'striations/formats': 'formats', 'striations/scenes': 'scenes' };
const pathOf = (folder) => join(ROOT, 'dist/types', folder, 'index.d.ts');
const program = ts.createProgram(Object.values(ENTRIES).map(pathOf), { module: ts.ModuleKind.NodeNext, types: [] });
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });

const exportsOf = (folder) =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(pathOf(folder))));
const target = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);

/** The declarations of the exports, and of every type of ours that they mention. The config's keys are in its schema. */
function declarationsOf(folder) {
  const texts = new Set<string>();
  const add = (symbol) => {
    for (const node of target(symbol).declarations ?? []) {
      const isOurs = node.getSourceFile().fileName.includes('/dist/types/') && ts.isSourceFile(node.parent ?? node);
      const text = isOurs && printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile());
      if (!text || texts.has(text)) continue;
      texts.add(text);
      const visit = (child) => {
        const mentioned = ts.isIdentifier(child) && checker.getSymbolAtLocation(child);
        if (mentioned) add(mentioned);
        ts.forEachChild(child, visit);
      };
      visit(node);
    }
  };
  exportsOf(folder).forEach(add);
  return [...texts].map((text) => text.replace(/^(export )?(declare )?/, '')).sort();
}

it.each(Object.entries(ENTRIES))(
  '%s exports what it always has, and the API reference names it all',
  async (entry, folder) => {
    const names = exportsOf(folder)
      .map((symbol) => symbol.name)
      .sort();
    const snapshot = `exports: ${names.join(', ')}\n\n${declarationsOf(folder).join('\n')}\n`;
    await expect(snapshot).toMatchFileSnapshot(`__snapshots__/${entry.replace('/', '-')}.txt`);
    const reference = readFileSync(join(ROOT, 'docs/api.md'), 'utf8');
    expect(names.filter((name) => !new RegExp(`\`${name}\\b`).test(reference))).toEqual([]);
  },
);

it.each(Object.entries(ENTRIES))('every function of %s has a doc comment with an example', (_, folder) => {
  const functions = exportsOf(folder)
    .map(target)
    .filter((symbol) => checker.getTypeOfSymbol(symbol).getCallSignatures().length > 0);
  const isDocumented = (symbol) =>
    symbol.getDocumentationComment(checker).length > 0 && symbol.getJsDocTags().some(({ name }) => name === 'example');
  expect(functions.length).toBeGreaterThan(5);
  expect(functions.filter((symbol) => !isDocumented(symbol)).map(({ name }) => name)).toEqual([]);
});

it('the commands take the flags that they always have, and the manual names them all', async () => {
  const commands = [...striations(['--help']).stdout.matchAll(/^ {2}(\w+) \[options\]/gm)].map(([, name]) => name);
  const flags = commands.map((name) => [
    name,
    ...striations([name, '--help']).stdout.match(/(?<=^ {2}(-\w, )?)--[\w-]+/gm),
  ]);
  await expect(`${flags.map((words) => words.join(' ')).join('\n')}\n`).toMatchFileSnapshot(
    '__snapshots__/commands.txt',
  );
  const manual = readFileSync(join(ROOT, 'docs/commands.md'), 'utf8');
  expect(flags.flat().filter((word) => !manual.includes(word))).toEqual([]);
});

it('the core loads neither three.js, HDF5 nor a Node module', () => {
  const imported = (file) =>
    [...readFileSync(file, 'utf8').matchAll(/^(?:import|export|\}) ?(?:.* )?(?:from )?"([^"]+)";$/gm)].flatMap(
      ([, name]) => (name.startsWith('.') ? imported(join(file, '..', name)) : [name]),
    );
  const packages = imported(join(ROOT, 'dist/index.js'));
  expect(packages).toContain('ndarray');
  expect(packages.filter((name) => /three|h5wasm|^node:/.test(name))).toEqual([]);
});
