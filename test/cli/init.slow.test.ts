import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder, striations } from '../support/command.js';

const cwd = scratchFolder();

it.each(['screen', 'gnss', 'bubble', 'astronomy', 'radar'])(
  'the %s template needs no file and gives no warning',
  (name) => {
    expect(striations(['init', name, '-o', `${name}.yaml`], { cwd }).stdout).toContain(
      `run ${name}.yaml -o ${name}.h5`,
    );
    const { status, stdout, stderr } = striations(['info', `${name}.yaml`, '--json'], { cwd });
    expect([status, stderr, JSON.parse(stdout).warnings]).toEqual([0, '', []]);
  },
);

it('init keeps an existing file, and names the choices for a bad template or name', () => {
  striations(['init', 'radar', '-o', 'mine.yaml'], { cwd });
  const refusals = [
    [['gnss', '-o', 'mine.yaml'], /exists already/],
    [['gps', '-o', 'new.yaml'], /screen, gnss, bubble, astronomy, radar/],
    [['gnss', '-o', 'new.h5'], /such as gnss\.yaml/],
  ];
  for (const [args, message] of refusals) {
    const { status, stderr } = striations(['init', ...args], { cwd });
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  }
  expect(readFileSync(join(cwd, 'mine.yaml'), 'utf8')).toContain('CkL');
});
