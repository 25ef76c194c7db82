import * as z from 'zod';
import { formatLength, quote } from '../base/format.js';
import { ConfigError } from '../base/input-error.js';
import type { BubblesConfig, EnvelopeConfig, PatchesConfig, Spread } from '../medium/envelopes/parameters.js';
import { type EnvelopeFiles, envelopeGridSchema, envelopeWeight, resolveEnvelopeGrid } from './envelope-grid.js';
import { byKind, choice, coordinate, integer, list, mapping, measure, type Schema } from './values.js';

/** The most bubbles or patches in a list. */
const MAX_LISTED = 1000;
/** Random bubbles or patches may be at most this many times their spacing in size, which bounds their overlap. */
const MAX_OVERLAP = 4;

function spread<Input>(value: Schema<number, Input>): z.ZodOptional<Schema<Spread, Input | readonly Input[]>> {
  const range = list(value, 2, 2)
    .refine(([from, to]) => !(from > to), {
      error: ({ input }) => `${quote(input)} is empty. Give the lower end first.`,
    })
    .transform(([from, to]) => [from, to] as const);
  return z.union([value, range]).optional();
}

const share = measure('number', 0, 1);
const width = measure('length', 1e3, 1e7);
const spacing = measure('length', 1e4, 1e8);
const apexHeight = measure('length', 1e5, 2e7);
const tilt = measure('angle', -75, 75);
const forks = integer(0, 4);
const elongation = measure('number', 1, 20);
const angle = measure('angle', -360, 360);
const enhancement = measure('number', -1, 100);

const walls = {
  floor: envelopeWeight.default(0).describe('The factor on the striations far outside.'),
  interior: envelopeWeight.default(0.4).describe('The factor on the striations deep inside. On the walls it is 1.'),
  wall: measure('number', 0.02, 0.6).default(0.3).describe('The thickness of a wall, as a share of the width.'),
};

const bubblesSchema = mapping({
  kind: z.literal('bubbles'),
  bubbles: list(
    mapping({
      east: coordinate.default(0).describe("Of the middle at time 0, at the origin's apex height."),
      width: width.default(100e3).describe('Between the half-depth points.'),
      apexHeight: apexHeight.default(900e3).describe('Of the top, over the magnetic equator.'),
      depth: share.default(0.6).describe('The share of the background that is missing inside.'),
      tilt: tilt.default(0).describe('How far the top leans to the west.'),
      forks: forks.default(0).describe('The number of side branches.'),
      meander: share.default(0).describe('From 0 for straight walls to 1 for winding ones.'),
    }),
    0,
    MAX_LISTED,
  )
    .optional()
    .describe('Without this list, bubbles are drawn from the seed, from the values or ranges beside it.'),
  spacing: spread(spacing),
  width: spread(width),
  apexHeight: spread(apexHeight),
  depth: spread(share),
  tilt: spread(tilt),
  forks: spread(forks),
  meander: spread(share),
  baseHeight: coordinate.default(150e3).describe('The apex height at which bubbles fade out.'),
  ...walls,
});

const patchesSchema = mapping({
  kind: z.literal('patches'),
  patches: list(
    mapping({
      east: coordinate.default(0).describe('Of the middle at time 0.'),
      north: coordinate.default(0).describe('Of the middle at time 0.'),
      width: width.default(800e3).describe('Between the points of half the enhancement.'),
      elongation: elongation.default(1).describe('The length over the width.'),
      angle: angle.default(90).describe('Of the long axis, from magnetic north through east.'),
      enhancement: enhancement.default(2).describe('What is added inside, as a share of the background.'),
      meander: share.default(0).describe('From 0 for an ellipse to 1 for a ragged outline.'),
    }),
    0,
    MAX_LISTED,
  )
    .optional()
    .describe('Without this list, patches are drawn from the seed, from the values or ranges beside it.'),
  spacing: spread(spacing),
  width: spread(width),
  elongation: spread(elongation),
  angle: spread(angle),
  enhancement: spread(enhancement),
  meander: spread(share),
  roughEdge: choice('trailing', 'leading', 'both').default('trailing').describe('As the drift carries the patch.'),
  smoothEdge: envelopeWeight.default(0.3).describe('The factor on the striations on the opposite edge.'),
  ...walls,
});

export const envelopeSchema = byKind([bubblesSchema, patchesSchema, envelopeGridSchema]).describe(
  'The large-scale shape of the medium: plasma bubbles, polar patches, or a grid of your own.',
);

/** The default ranges for random bubbles and patches. docs/envelopes.md gives their sources. */
const DRAWN = {
  bubbles: {
    spacing: [300e3, 700e3],
    width: [70e3, 160e3],
    apexHeight: [700e3, 1500e3],
    depth: [0.5, 0.9],
    tilt: [0, 25],
    forks: [0, 2],
    meander: 0.8,
  },
  patches: {
    spacing: [1400e3, 2200e3],
    width: [500e3, 900e3],
    elongation: [1, 1.8],
    angle: [60, 120],
    enhancement: [1, 2.5],
    meander: 0.8,
  },
} as const;

function checkOverlap(drawn: Record<string, Spread | undefined>, kind: string): void {
  const [closest, widest, longest] = [drawn.spacing, drawn.width, drawn.elongation ?? 1].map((value, k) =>
    (k === 0 ? Math.min : Math.max)(...[value!].flat()),
  );
  if (widest * longest <= MAX_OVERLAP * closest) return;
  throw new ConfigError(
    ['envelope', 'spacing'],
    `${kind} ${formatLength(widest * longest)} across and ${formatLength(closest)} apart would merge into one. ` +
      `Keep the spacing over ${formatLength((widest * longest) / MAX_OVERLAP)}, or give a smaller width.`,
  );
}

function checkApexes(config: BubblesConfig): void {
  const tops = 'bubbles' in config ? config.bubbles.map((bubble) => bubble.apexHeight) : [config.apexHeight].flat();
  const at = tops.findIndex((top) => top <= config.baseHeight);
  if (at < 0) return;
  throw new ConfigError(
    ['envelope', ...('bubbles' in config ? ['bubbles', at] : []), 'apexHeight'],
    `${formatLength(tops[at])} is not above the baseHeight of ${formatLength(config.baseHeight)}. Raise it.`,
  );
}

export function resolveEnvelope(parsed: z.output<typeof envelopeSchema>, files: EnvelopeFiles): EnvelopeConfig {
  if (parsed.kind === 'grid') return resolveEnvelopeGrid(parsed, files);
  const { kind } = parsed;
  const given = Object.fromEntries(Object.entries(parsed).filter(([, value]) => value !== undefined));
  const isListed = kind in given;
  const stray = Object.keys(DRAWN[kind]).find((key) => isListed && key in given);
  if (stray) {
    const hint = stray === 'spacing' ? 'Remove it, or remove the list.' : 'Give it in each entry of the list.';
    throw new ConfigError(['envelope', stray], `this is for ${kind} that are drawn, but they are listed. ${hint}`);
  }
  const filled = isListed ? given : { kind, ...DRAWN[kind], ...given };
  if (!isListed) checkOverlap(filled as Record<string, Spread>, kind);
  const config = filled as unknown as BubblesConfig | PatchesConfig;
  if (config.kind === 'bubbles') checkApexes(config);
  return config;
}
