import { type Area, type AxisPlan, drawAxis, extentOf, inArea, scaleOf, sheet, SHEET_WIDTH } from './frame.js';
import { element, type Markup } from './markup.js';

/** Okabe and Ito's colours, which colour-blind readers can tell apart. */
export const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9'] as const;

export interface Series {
  /** For the legend; without one the series is not listed. */
  readonly label?: string;
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  readonly colour: string;
  readonly style?: 'line' | 'thin' | 'dashed' | 'dots';
}

type OpenAxis = Omit<AxisPlan, 'range'> & Partial<Pick<AxisPlan, 'range'>>;

export interface LinePlot {
  readonly title: string;
  readonly x: OpenAxis;
  readonly y: OpenAxis;
  readonly series: readonly Series[];
  /** A range of x to shade as the band. */
  readonly band?: readonly [number, number];
}

function ranged(axis: OpenAxis, lists: readonly ArrayLike<number>[], margin: number): AxisPlan {
  const values = lists.flatMap((list) => Array.from(list, (value) => (axis.log ? Math.log(value) : value)));
  const [least, most] = extentOf(values);
  const [from, to] = [least - margin * (most - least), most + margin * (most - least)];
  return { ...axis, range: axis.range ?? (axis.log ? [Math.exp(from), Math.exp(to)] : [from, to]) };
}

function draw({ colour, style = 'line' }: Series, points: readonly (readonly [number, number])[]): Markup[] {
  const isDrawn = (k: number): boolean => Math.abs(points[k]?.[0] + points[k]?.[1]) < 1e6;
  if (style === 'dots' || points.length === 1) {
    return points.filter((_, k) => isDrawn(k)).map(([cx, cy]) => element('circle', { cx, cy, r: 2.6, fill: colour }));
  }
  const d = points
    .map(([x, y], k) => (isDrawn(k) ? `${isDrawn(k - 1) ? 'L' : 'M'}${x.toFixed(1)} ${y.toFixed(1)}` : ''))
    .join('');
  const dashes = style === 'dashed' ? '6 4' : undefined;
  return [
    element('path', {
      d,
      fill: 'none',
      stroke: colour,
      'stroke-width': style === 'thin' ? 0.9 : 1.8,
      'stroke-dasharray': dashes,
      'stroke-linejoin': 'round',
    }),
  ];
}

const BAND_SHADE = '#f1f5fa';
const LEGEND_ROW = 19;

/** In rows above the plot, where it can hide no data. */
function legend({ series, band }: LinePlot): { drawn: Markup[]; rows: number } {
  const entries = series.flatMap((each) =>
    each.label
      ? [
          {
            label: each.label,
            key: draw(
              each,
              each.style === 'dots'
                ? [[11, 0]]
                : [
                    [0, 0],
                    [22, 0],
                  ],
            ),
          },
        ]
      : [],
  );
  if (band)
    entries.push({
      label: 'band',
      key: [element('rect', { y: -6, width: 22, height: 12, fill: BAND_SHADE, stroke: '#c9d2de' })],
    });
  let [x, row] = [76, 0];
  const drawn = entries.map(({ label, key }) => {
    const width = 44 + 7.2 * label.length;
    if (x + width > SHEET_WIDTH) [x, row] = [76, row + 1];
    const transform = `translate(${x.toFixed(0)} ${41 + LEGEND_ROW * row})`;
    x += width;
    return element('g', { transform }, key, element('text', { x: 27, y: 4.5 }, label));
  });
  return { drawn, rows: entries.length > 0 ? row + 1 : 0 };
}

export function linePlot(plot: LinePlot): Markup {
  const { series, band } = plot;
  const { drawn, rows } = legend(plot);
  const area: Area = {
    left: 76,
    top: 35 + LEGEND_ROW * rows,
    width: SHEET_WIDTH - 96,
    height: 290 - LEGEND_ROW * rows,
  };
  const x = ranged(
    plot.x,
    series.map((each) => each.x),
    0.01,
  );
  const y = ranged(
    plot.y,
    series.map((each) => each.y),
    0.05,
  );
  const [across, up] = [scaleOf(x, 0, area.width), scaleOf(y, area.height, 0)];
  const ends = band?.map((end) => Math.max(0, Math.min(area.width, across(end))));
  const shade = ends
    ? element('rect', {
        x: area.left + ends[0],
        y: area.top,
        width: ends[1] - ends[0],
        height: area.height,
        fill: BAND_SHADE,
      })
    : [];
  const curves = series.map((each) =>
    draw(
      each,
      Array.from(each.x, (value, k) => [across(value), up(each.y[k])]),
    ),
  );
  return sheet(
    plot.title,
    378,
    drawn,
    shade,
    drawAxis(x, area, 'bottom', true),
    drawAxis(y, area, 'left', true),
    inArea(area, curves),
  );
}
