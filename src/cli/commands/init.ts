import { readFileSync, writeFileSync } from 'node:fs';
import { extname } from 'node:path';
import { Argument, type Command } from 'commander';
import { writeAtomically } from '../../../formats/runs/target-file.js';
import { InputError } from '../../base/input-error.js';
import { forceOption, outputOption } from '../arguments.js';
import { labelled, print } from '../terminal.js';

/** Each is a file in examples/templates. */
const TEMPLATES = {
  screen: 'a phase screen for your own simulator',
  gnss: 'every GPS satellite in view from one receiver',
  bubble: 'equatorial plasma bubbles, as a section and a map of TEC',
  astronomy: 'the phase over a low-frequency array, from a diffractive scale',
  radar: "a radar's echo, from CkL",
};

/** A path as a shell takes it, for the commands that are suggested. */
const shellWord = (path: string): string => (/^[\w./:\\-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`);

async function init(template: string, { output, force }: { output: string; force?: boolean }): Promise<void> {
  const ending = extname(output);
  if (!/^\.ya?ml$/i.test(ending)) {
    throw new InputError(`cannot write ${output}: a template is YAML. Use a name such as ${template}.yaml.`);
  }
  // The bundled command lies in dist/, beside the package's examples.
  const text = readFileSync(new URL(`../examples/templates/${template}.yaml`, import.meta.url));
  await writeAtomically(output, { force }, (temporary) => writeFileSync(temporary, text));
  const named = (other: string): string => shellWord(output.slice(0, -ending.length) + other);
  print(
    `Wrote ${output}. Next:`,
    `  striations run ${named(ending)} -o ${named('.h5')}`,
    `  striations plot ${named('.h5')} -o ${named('.png')}`,
  );
}

export function addInit(program: Command): void {
  const templates = labelled(Object.entries(TEMPLATES)).map((line) => `  ${line}`);
  program
    .command('init')
    .description('write a short, commented config to start from')
    .addArgument(new Argument('<TEMPLATE>', 'what the config is for').choices(Object.keys(TEMPLATES)))
    .addOption(outputOption('FILE.yaml', 'the config to write'))
    .addOption(forceOption())
    .addHelpText('after', ['\nTemplates:', ...templates, '\nExample:\n  striations init gnss -o gnss.yaml'].join('\n'))
    .action(init);
}
