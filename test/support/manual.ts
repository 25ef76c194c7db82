import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './command.js';

const docs = readdirSync(join(ROOT, 'docs'), { recursive: true }).filter((name) => String(name).endsWith('.md'));

/** A block may name a file after its language, as in "yaml first.yaml". */
const snippetsOf = (text) =>
  [...text.matchAll(/^```(\w+) ?(.*)\n([^]*?)^```/gm)].map(([, language, file, code]) => ({ language, file, code }));

/** Every page of the manual, with its blocks of code. */
export const pages = ['README.md', ...docs.map((name) => `docs/${name}`)].map((name) => {
  const text = readFileSync(join(ROOT, name), 'utf8');
  return { name, text, snippets: snippetsOf(text) };
});
