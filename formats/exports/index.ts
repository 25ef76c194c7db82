export { type ExportOptions, exportProduct, exportResult } from './export.js';
