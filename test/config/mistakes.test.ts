import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { parseSetting } from '../../formats/config-settings.js';
import { parseConfigText } from '../../formats/config-text.js';
import { configToYaml } from '../../formats/config-writer.js';
import { createModel } from '../../src/index.js';

const TEXT = `site: { latitude: -11.95, longitude: -76.87, height: 350 km, date: 2025-03-20 }
structure:
  spectrum: { kind: density, Cs: 1e18, eta1: 1.5, eta2: 2.5, breakScale: 3 km }
  largestScale: 20 km
  levels: 5
background: { kind: chapman, peakDensity: 1e12, peakHeight: 300 km, scaleHeight: 60 km }
products:
  plane: { kind: slice, shape: [8, 9], spacing: 50 m }
`;
const read = (text, ...settings) =>
  parseConfigText(Buffer.from(text), 'a.yaml', undefined, settings.map(parseSetting)).config;
const changed = (...edits) => edits.reduce((text, [from, to]) => text.replace(from, to), TEXT);

function messagesOf(step) {
  try {
    step();
  } catch (error) {
    return error.message.split('\n');
  }
  return [];
}

const matching = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

describe('all errors are reported at once', () => {
  it('in the order of their lines', () => {
    const text = changed(
      ['-11.95', '95'],
      ['eta1', 'eta_1'],
      ['levels: 5', 'levels: 5\n  levels: 5\n  colour: red\n  count:3: 1'],
      ['60 km', '60 s'],
      ['[8, 9]', '[8, 9, 10]'],
    );
    expect(messagesOf(() => read(text))).toEqual(
      matching(
        /^a.yaml:1: site.latitude: 95 is out of range/,
        /^a.yaml:3: .*"eta_1". Did you mean "eta1"/,
        /^a.yaml:6: the key "levels" appears twice/,
        /^a.yaml:7: structure.colour: unknown key/,
        /^a.yaml:8: .*a colon and a space/,
        /^a.yaml:9: background.scaleHeight/,
        /^a.yaml:11: products.plane.shape: .* has 3 axes/,
      ),
    );
  });

  it('without those that only follow from another', () => {
    const sky =
      'layer: { height: up, thickness: 1 km }\nreceivers:\n  a: { latitude: 1 }\n  b: { ecef: [1, 2, 3], height: 4 }';
    expect(messagesOf(() => read(TEXT + sky))).toEqual(
      matching(/:9: layer.height/, /:11: .*a.longitude/, /:12: .*b.height/),
    );
    const products = '  s: { kind: screen, shape: 8, spacing: 1 }\n  p: { kind: propagation, screen: s }\n';
    expect(messagesOf(() => read(changed(['[8, 9]', '8']) + products))).toEqual(
      matching(/:8: .*shape/, /:9: .*s.length/),
    );
  });

  it('for an object and for settings too, up to a limit', () => {
    expect(messagesOf(() => createModel({ ...parse(TEXT), seed: -1, ensemble: 0 }))).toEqual(
      matching(/^seed/, /^ensemble/),
    );
    expect(messagesOf(() => read(changed(['20 km', 'x']), 'seed=-1'))).toEqual(
      matching(/^with --set seed/, /^a.yaml:4/),
    );
    const keys = Array.from({ length: 500 }, (_, k) => `key${k}: 1\n`).join('');
    expect(messagesOf(() => read(TEXT + keys)).slice(19)).toEqual(matching(/:28: key19/, /more errors/));
  });
});

describe('text from a word processor or another language', () => {
  const json = JSON.stringify(parse(TEXT), null, 2);
  it.each([
    ['an en dash', changed(['-11.95', '–11.95'])],
    ['curly quotes', changed(['350 km', '“350 km”'], ['slice', '‘slice’'])],
    ['no-break spaces', TEXT.replaceAll(' ', '\u00a0')],
    ['a zero-width space', changed(['levels', '\u200blevels'])],
    [
      'dashes that start items',
      `${TEXT.replace(/ {2}plane.*\n/, '')}  plane:\n    kind: slice\n    spacing: 50\n    shape:\n    – 8\n    – 9`,
    ],
    ['// in YAML', `// my run: the first\n${changed(['levels: 5', 'levels: 5 // five'])}`],
    ['comments in JSON', `// my run\n${json.replace('"plane"', '/* one\n two */ // three\n"plane"')}`],
    ["Markdown's fence", `\`\`\`yaml\n${TEXT}\`\`\`\n`],
    ['curly quotes in JSON', json.replace(/"([^"]*)"/g, '“$1”')],
  ])('is read with %s', (_, text) => expect(read(text)).toEqual(read(TEXT)));

  it('keeps a title as it was written, and the lines of errors', () => {
    const title = '“Spread F” // 1–2\u00a0h';
    expect(read(`title: ${title}\n${TEXT}`).title).toBe(title);
    expect(read(`// note\n${JSON.stringify({ title, ...parse(TEXT) })}`).title).toBe(title);
    expect(() => read(`/* a\nb */\n${changed(['20 km', '“20 s”'])}`)).toThrow(/^a.yaml:6: .*"20 s" is not a length/);
  });

  it('names a comma inside a number, and a Windows path', () => {
    expect(() => read(changed(['1.5', '1,5']))).toThrow(/a.yaml:3: the comma in "1,5"/);
    expect(() => read(changed(['50 m', '1,000 m']))).toThrow(/a.yaml:8: the comma in "1,000"/);
    expect(() => read(`${TEXT}title: "C:\\Users\\me"`)).toThrow(/a.yaml:9: .*forward slashes/);
  });
});

describe('a valid config that was probably meant otherwise', () => {
  const warningsOf = (text, ...settings) =>
    createModel({ ...read(text, ...settings), seed: 2 }).warnings.filter((warning) => /^[\w.]+: /.test(warning));

  it.each([
    ['350 km', '350', /^site.height: 350 m .*"350 km"/],
    ['300 km', '300', /^background.peakHeight: 300 m/],
    ['60 km', '120', /^background.scaleHeight: 120 m/],
    ['1e12', '1e6', /^background.peakDensity: .*cm-3/],
    ['products:', 'layer: { height: 400, thickness: 2 }\nproducts:', /^layer.height: 400 m/],
    ['[8, 9]', '[1,024]', /^products.plane.shape: "1,024" is read as two numbers, 1 and 24. Write 1024/],
    ['[8, 9]', '[2,500]', /"2,500"/],
    ['spacing:', 'center: [0, 12,345], spacing:', /^products.plane.center: "12,345"/],
  ])('warns of %s written as %s', (from, to, message) =>
    expect(warningsOf(changed([from, to]))).toEqual(matching(message)),
  );

  it('does not warn of lists without spaces, or of a key that a setting replaces', () => {
    expect(warningsOf(changed(['[8, 9]', '[512,512]'], ['spacing:', 'center: [0,100,200], spacing:']))).toEqual([]);
    expect(warningsOf(changed(['[8, 9]', '[1,024]']), 'products.plane.shape=[4, 4]')).toEqual([]);
  });
});

it('a config that is written as YAML is read back unchanged', () => {
  const config = { ...read(TEXT), title: '# a: "b"\n1e3', seed: 2 ** 53 - 1 };
  const text = configToYaml(config, 'A note.');
  expect(text).toMatch(/^# A note.\n[^]*Cs: 1e\+18\n[^]*shape: \[8, 9\]/);
  expect(read(text)).toEqual(config);
});
