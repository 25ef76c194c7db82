// The report as one HTML page that needs no other file and no network.
import { configToYaml } from '../config-writer.js';
import type { Output } from '../hdf5/output.js';
import { element, Markup } from '../plots/markup.js';
import { plotsToSvg } from '../plots/svg.js';
import type { Figure, Section, Table } from './section.js';

const STYLE = `
body { margin: 0 auto; padding: 1.5rem; max-width: 1180px; color: #1c2330; background: #fff;
  font: 15px/1.5 system-ui, Helvetica, Arial, sans-serif; overflow-wrap: anywhere }
h1 { margin: 0; font-size: 1.7rem } h2 { margin: 2.2rem 0 .4rem; padding-top: 1rem; border-top: 1px solid #d8dde5 }
a { color: #0063a0 } nav a { margin-right: 1rem } p { margin: .4rem 0 }
.quiet, figcaption { color: #525c6b } .warning { padding: .4rem .8rem; background: #fff5dc; border-left: 3px solid #e69f00 }
.figures { display: grid; gap: 1.4rem 2rem; grid-template-columns: repeat(auto-fill, minmax(min(460px, 100%), 1fr)); margin-top: 1rem }
figure { margin: 0; break-inside: avoid } figure > svg { display: block; width: 100%; height: auto } figcaption { font-size: 13px }
figure.wide { grid-column: 1 / -1 } figcaption span { display: inline-block } figure[data-name$='measured-2d-spectrum'] { grid-column: 1 }
button { margin-left: .4rem; padding: 1px 8px; font: inherit; color: #0063a0; background: none; border: 1px solid #c3ccd9;
  border-radius: 4px; cursor: pointer } button:hover { background: #f1f5fa }
.table { margin: .8rem 0; overflow-x: auto } table { border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums }
th, td { padding: .2rem 1.4rem .2rem 0; text-align: left; white-space: nowrap; border-bottom: 1px solid #e6e9ee }
details { margin: 2rem 0 } summary { cursor: pointer } pre { padding: 1rem; overflow: auto; max-height: 40rem; background: #f6f8fa }
@media print { button, nav { display: none } }`;

/** Saves a figure. A PNG is drawn at four times its size on the page, which suits print. */
const SCRIPT = `
document.addEventListener('click', async ({ target }) => {
  const format = target.dataset?.format;
  if (!format) return;
  const figure = target.closest('figure');
  let blob = new Blob([new XMLSerializer().serializeToString(figure.querySelector('svg'))], { type: 'image/svg+xml' });
  if (format === 'png') {
    const image = Object.assign(new Image(), { src: URL.createObjectURL(blob) });
    await image.decode();
    const canvas = Object.assign(document.createElement('canvas'), { width: 4 * image.width, height: 4 * image.height });
    canvas.getContext('2d').drawImage(image, 0, 0, canvas.width, canvas.height);
    blob = await new Promise((resolve) => canvas.toBlob(resolve));
  }
  Object.assign(document.createElement('a'), { href: URL.createObjectURL(blob), download: figure.dataset.name + '.' + format }).click();
});`;

const HEAD = new Markup(
  '<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">' +
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data: blob:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">` +
    `<link rel="icon" href="data:,"><style>${STYLE}</style>`,
);

function tableOf([headings, ...rows]: Table): Markup {
  const row = (cells: readonly string[], tag: string): Markup =>
    element(
      'tr',
      {},
      cells.map((cell) => element(tag, {}, cell)),
    );
  return element(
    'div',
    { class: 'table' },
    element(
      'table',
      {},
      row(headings, 'th'),
      rows.map((cells) => row(cells, 'td')),
    ),
  );
}

function figureOf(figure: Figure): Markup {
  const { name, plots, caption } = figure;
  const buttons = ['svg', 'png'].map((format) =>
    element('button', { 'data-format': format, title: `Save ${name}.${format}` }, format.toUpperCase()),
  );
  return element(
    'figure',
    { 'data-name': name, class: plots.length > 1 ? 'wide' : undefined },
    plotsToSvg(figure),
    element('figcaption', {}, caption, element('span', {}, buttons)),
  );
}

function sectionOf({ heading, remarks, tables, figures }: Section, index: number): Markup {
  return element(
    'section',
    { id: `part-${index}` },
    element('h2', {}, heading),
    element('p', {}, remarks.join(' ')),
    tables.map(tableOf),
    element('div', { class: 'figures' }, figures.map(figureOf)),
  );
}

export function reportPage(
  fileName: string,
  { config, software, warnings }: Output,
  sections: readonly Section[],
): string {
  const title = config.title || fileName;
  const seeds = config.ensemble === undefined ? `seed ${config.seed}` : `${config.ensemble} seeds from ${config.seed}`;
  const body = [
    element('h1', {}, title),
    element(
      'p',
      { class: 'quiet' },
      `${fileName}, made by ${software} with ${seeds}. Frame: x down, y east, z south. Equation numbers are those of Rino et al. (2018).`,
    ),
    element(
      'nav',
      {},
      sections.map(({ heading }, index) => [element('a', { href: `#part-${index}` }, heading), ' ']),
    ),
    warnings.map((warning) => element('p', { class: 'warning' }, `Warning: ${warning}`)),
    sections.map(sectionOf),
    element('details', {}, element('summary', {}, 'The config'), element('pre', {}, configToYaml(config))),
    element('script', {}, new Markup(SCRIPT)),
  ];
  return `<!doctype html>\n${element('html', { lang: 'en' }, element('head', {}, HEAD, element('title', {}, title)), element('body', {}, body)).text}\n`;
}
