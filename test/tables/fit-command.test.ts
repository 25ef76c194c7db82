import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadConfig } from '../../formats/index.js';
import { gaussianScans, powerLaws } from '../diagnostics/synthetic.js';
import { ROOT, scratchFolder, striations } from '../support/command.js';

const folder = scratchFolder();
const EXAMPLE = join(ROOT, 'examples/scan.csv');
const fit = (...args) => striations(['fit', ...args], { cwd: folder });
const json = (...args) => JSON.parse(fit(...args, '--json').stdout);

describe('striations fit', () => {
  it("prints SI numbers whose intervals hold the example's truth", () => {
    const result = json(EXAMPLE);
    for (const [name, truth] of Object.entries({ Cs: 4e17, eta1: 1.5, eta2: 2.5, breakScale: 5000 })) {
      expect(Math.abs(result[name] - truth)).toBeLessThan(2.5 * result.standardErrors[name]);
      expect(result.intervals95[name][0]).toBeLessThan(truth);
      expect(result.intervals95[name][1]).toBeGreaterThan(truth);
    }
    expect(result).toMatchObject({ unit: 'cm-3', spacing: 125, missing: 44, components: 2 });
    expect(json(EXAMPLE, '--scan-angle', '30').breakScale / result.breakScale).toBeCloseTo(0.5, 2);
  });

  it('says what it used, and writes a config that runs, but only once', () => {
    const { stdout, stderr } = fit(EXAMPLE, '-o', 'fitted.yaml');
    expect(stdout).toMatch(/in cm-3[^]*spacing +125 m[^]*largest scale/);
    expect(stderr).toMatch(/-9999 as a fill value/);
    const { spectrum } = loadConfig(join(folder, 'fitted.yaml')).structure as any;
    expect(stdout).toContain(spectrum.eta2.toFixed(3));
    expect(striations(['run', 'fitted.yaml', '-o', 'fitted.h5'], { cwd: folder }).status).toBe(0);
    expect(fit(EXAMPLE, '-o', 'fitted.yaml')).toMatchObject({ status: 2, stdout: '' });
  });

  it('fits a phase against time, and asks for its path before writing a config', () => {
    const [scan] = gaussianScans(powerLaws({ Cs: 1e-4, eta1: 2.5, eta2: 3.5, breakScale: 200 }), 16_384, 2, 1);
    const table = `time (s),phase (cycles)\n${Array.from(scan, (value, k) => `${k / 50},${value / (2 * Math.PI)}`).join('\n')}`;
    writeFileSync(join(folder, 'phase.csv'), table);
    expect(fit('phase.csv', '--speed', '100', '-o', 'p.json').stderr).toMatch(/--frequency and --path-length/);
    const result = json('phase.csv', '--speed', '100', '-o', 'p.json', '--frequency', 'L1', '--path-length', '100 km');
    expect(Math.abs(result.p2 - 3.5)).toBeLessThan(0.05);
    expect(Math.abs(Math.log(result.Cp / 1e-4))).toBeLessThan((2.5 * result.standardErrors.Cp) / result.Cp);
    expect(loadConfig(join(folder, 'p.json')).structure.spectrum).toMatchObject({
      kind: 'phase',
      frequency: 1575.42e6,
    });
    expect(fit('phase.csv', '--speed', '100', '-o', 'phase.csv', '--force').status).toBe(2);
    expect(readFileSync(join(folder, 'phase.csv'), 'utf8')).toBe(table);
  });

  it('passes on the choice of a series and of units, and warns of a slip', () => {
    const [scan] = gaussianScans(powerLaws({ Cs: 1e-4, eta1: 2.5, eta2: 2.5, breakScale: 200 }), 1024, 2, 1);
    const rows = Array.from(scan, (value, k) => `5,${20 * k},${value + (k > 500 ? 9 : 0)}\n7,${20 * k},1`);
    writeFileSync(join(folder, 'two.csv'), `PRN,time,L1\n${rows.join('\n')}`);
    const flags = ['two.csv', '--where', 'PRN=5', '--along-unit', 'ms', '--speed', '100'];
    expect(json(...flags, '--column', 'L1', '--unit', 'cycles')).toMatchObject({
      spacing: 2,
      warnings: expect.arrayContaining([expect.stringMatching(/two.csv:1004: .*cycle slip/)]),
    });
  });

  it('warns of an index that the config cannot hold', () => {
    const [scan] = gaussianScans(powerLaws({ Cs: 1e22, eta1: -1, eta2: -1, breakScale: 200 }), 1024, 50, 1);
    writeFileSync(join(folder, 'blue.csv'), `dN (m-3)\n${scan.join('\n')}`);
    const { stderr } = fit('blue.csv', '--spacing', '50', '--components', '1', '--no-noise-floor', '-o', 'blue.yaml');
    expect(stderr).toMatch(/warning: the fitted eta1 is -[\d.]+, but .* The config has 0/);
  });

  it.each([
    [['absent.csv'], /absent.csv/],
    [[EXAMPLE, '--spacing', '-3'], /above 0/],
    [[EXAMPLE, '--column', 'Te'], /no column "Te"/],
  ])('refuses %j', (args, message) => {
    const { status, stderr } = fit(...args);
    expect([status, /\n +at /.test(stderr)]).toEqual([2, false]);
    expect(stderr).toMatch(message);
  });
});
