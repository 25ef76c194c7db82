/** worker.ts as one script, so that no bundler has a file to lose. `npm run build` writes the module. */
declare const source: string;
export default source;
