/** The compiled formulas of envelopes. `npm run build` writes the module. */
declare const base64: string;
export default base64;
