// h5wasm keeps its WebAssembly in a 4 MB string, which is slow to parse and decode. This plugin gives the command the
// same bytes as a file. It depends on the exact version of h5wasm, and bench/cases/start-up.ts measures what it saves.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';

const [BEFORE, AFTER] = ['function findWasmBinary(){return binaryDecode(', ')}function getBinarySync('];

export const unpackHdf5 = {
  name: 'unpack-hdf5',
  setup({ onLoad, initialOptions: { outdir } }) {
    onLoad({ filter: /h5wasm[\\/]dist[\\/]node[\\/]hdf5_util\.js$/ }, ({ path }) => {
      const source = readFileSync(path, 'utf8');
      const [start, end] = [source.indexOf(BEFORE), source.indexOf(AFTER)];
      if (start < 0 || end < start) throw new Error('h5wasm packs its WebAssembly in a new way. Update this plugin.');
      const text = runInNewContext(source.slice(start + BEFORE.length, end));
      // Characters past 255 stand for zero bytes.
      const bytes = Buffer.from(text.replace(/[\u0100-\uffff]/g, '\0'), 'latin1');
      if (!globalThis.WebAssembly.validate(bytes))
        throw new Error("h5wasm's WebAssembly did not unpack. Update this plugin.");
      mkdirSync(outdir, { recursive: true });
      writeFileSync(`${outdir}/hdf5.wasm`, bytes);
      const read = "function findWasmBinary(){return fs.readFileSync(new URL('hdf5.wasm', import.meta.url)";
      return { contents: source.slice(0, start) + read + source.slice(end) };
    });
  },
};
