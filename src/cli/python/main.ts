// The engine process of the Python package. It answers each line of standard input with one reply on standard output.
import { createInterface } from 'node:readline';
import { InputError } from '../../base/input-error.js';
import { computeDataset, densityDataset } from './compute.js';
import { openFile, readBox } from './files.js';
import { parseRequest, type Reply, sendReply } from './wire.js';

const HANDLERS = { compute: computeDataset, densityAt: densityDataset, open: openFile, read: readBox };

/** Messages name the command's flags and the SDK's functions. These are the words for the same things in Python. */
const PYTHON_WORDS = [
  ['add --no-verify (in a program, { verify: false })', 'pass verify=False'],
  ['Stream them to a file with writeOutput', 'Write them to a file with the command striations run'],
  ['--set:', 'overrides:'],
  ['--set ', 'the override '],
];

async function answer(line: string): Promise<Reply> {
  try {
    const { call, folder, request } = parseRequest(line);
    // Python's working folder may have changed since this process started.
    if (folder !== null) process.chdir(folder);
    return await HANDLERS[call as keyof typeof HANDLERS](request as never);
  } catch (error) {
    if (!(error instanceof InputError)) return { failure: error instanceof Error ? error.stack : String(error) };
    return { inputError: PYTHON_WORDS.reduce((text, [from, to]) => text.replaceAll(from, to), error.message) };
  }
}

// Standard output carries only replies.
console.log = console.error;
// The pipes close when Python ends, even if it was killed. Work that is under way then stops too.
process.stdout.on('error', () => process.exit());
const lines = createInterface({ input: process.stdin }).on('close', () => process.exit());
for await (const line of lines) sendReply(await answer(line));
