// The geodetic product is two grids in one group: a volume of density, and a screen of vertical rays.
import { sizeOf } from '../arrays/boxes.js';
import type { AxisLayout, VariableLayout } from '../arrays/layout.js';
import type { Box } from '../arrays/quantity.js';
import { formatLength } from '../base/format.js';
import { InputError } from '../base/input-error.js';
import type { Model } from '../model/model.js';
import type { ComputeOptions } from '../parallel/pool.js';
import { type GeodeticConfig, geodeticPoints, geodeticRays, valueOn } from '../sampling/geodetic.js';
import { type Sampling, timeAxes } from '../sampling/grid.js';
import type { DensityConfig, ScreenConfig } from '../sampling/parameters.js';
import { planGrid } from './grid-plan.js';
import type { PartResult, ProductPlan } from './plan.js';
import { planResolved } from './unresolved.js';

/** The units and attributes of the CF conventions. */
const AXES = {
  height: {
    units: 'm',
    attributes: { standard_name: 'height_above_reference_ellipsoid', long_name: 'height', axis: 'Z', positive: 'up' },
  },
  latitude: { units: 'degrees_north', attributes: { standard_name: 'latitude', axis: 'Y' } },
  longitude: { units: 'degrees_east', attributes: { standard_name: 'longitude', axis: 'X' } },
} as const;

const TEC_LABELS: Readonly<Record<string, string>> = { tec: 'vertical TEC perturbation', total_tec: 'vertical TEC' };

/** A map is too coarse to interpolate an envelope's N0 · b between rays, so each ray is integrated. */
const SECONDS_PER_SMOOTH_RAY = 6e-5;

/** No ionosphere lies under this height, m. */
const LOWEST_IONOSPHERE = 50e3;

function axesOf(product: GeodeticConfig, names: readonly (keyof typeof AXES)[]): AxisLayout[] {
  const spatial = names.map((name) => ({
    name,
    ...AXES[name],
    length: product[name].count,
    valueAt: (index: number) => valueOn(product[name], index),
  }));
  return [...timeAxes(product.times), ...spatial];
}

/** A Cartesian grid of the same shape. The true positions of its samples come from the sampling. */
function flatGrid({ precision, times }: GeodeticConfig, { shape, lattice }: Sampling): DensityConfig {
  const axes = [
    [-1, 0, 0],
    [0, 0, -1],
    [0, 1, 0],
  ] as const;
  const spacing = lattice.steps.map((step) => Math.hypot(...step));
  return { kind: 'volume', center: lattice.center, axes, shape, spacing, precision, times };
}

function planDensity(model: Model, product: GeodeticConfig, points: Sampling): ProductPlan {
  const plan = planGrid(model, flatGrid(product, points), points);
  const axes = axesOf(product, ['height', 'latitude', 'longitude']);
  return { ...plan, variables: plan.variables.map((variable) => ({ ...variable, axes })) };
}

function planTec(model: Model, product: GeodeticConfig, heights: readonly [number, number]): ProductPlan {
  const rays = geodeticRays(model.site!, product, heights);
  const grid = flatGrid(product, rays);
  const screen: ScreenConfig = {
    ...grid,
    kind: 'screen',
    axes: grid.axes.slice(1),
    shape: grid.shape.slice(1),
    spacing: grid.spacing.slice(1),
    direction: grid.axes[0],
    length: heights[1] - heights[0],
    layers: 1,
    frequencies: [],
  };
  const plan = planGrid(model, screen, rays);
  const axes = axesOf(product, ['latitude', 'longitude']);
  const withoutLayer = ({ start, shape }: Box): Box => ({
    start: start.toSpliced(-3, 1),
    shape: shape.toSpliced(-3, 1),
  });
  return {
    ...plan,
    variables: plan.variables.map((variable): VariableLayout => ({
      ...variable,
      axes,
      label: TEC_LABELS[variable.name],
    })),
    cost() {
      const { seconds, bytes } = plan.cost!();
      const smoothRays =
        model.structure.envelope && model.config.background ? sizeOf(axes.map(({ length }) => length)) : 0;
      return { seconds: seconds + SECONDS_PER_SMOOTH_RAY * smoothRays, bytes };
    },
    regionsOf: (part) => plan.regionsOf(part).map((region) => ({ ...region, box: withoutLayer(region.box) })),
  };
}

/** One plan whose parts are those of the plans given, in their order. */
function joinPlans(plans: readonly ProductPlan[]): Omit<ProductPlan, 'kind' | 'attributes' | 'signal'> {
  const locate = (part: number): [ProductPlan, number] =>
    part < plans[0].partCount ? [plans[0], part] : [plans[1], part - plans[0].partCount];
  async function computeWhole(seed: number, options: ComputeOptions): Promise<PartResult> {
    const results: PartResult[] = [];
    for (const [k, plan] of plans.entries()) {
      const onProgress = (fraction: number): void => options.onProgress?.((k + fraction) / plans.length);
      results.push(await plan.computeWhole!(seed, { ...options, onProgress }));
    }
    return {
      data: results.flatMap(({ data }) => data),
      summaries: Object.fromEntries(results.flatMap(({ summaries = {} }) => Object.entries(summaries))),
      warnings: results.flatMap(({ warnings = [] }) => warnings),
    };
  }
  return {
    variables: plans.flatMap(({ variables }) => variables),
    // The rays stand on the grid's own columns, so their warnings would repeat the grid's.
    warnings: plans[0].warnings,
    partCount: plans.reduce((sum, { partCount }) => sum + partCount, 0),
    cost: () =>
      plans
        .map((plan) => plan.cost?.() ?? { seconds: 0, bytes: 0 })
        .reduce((a, b) => ({ seconds: a.seconds + b.seconds, bytes: a.bytes + b.bytes })),
    lookahead: plans[0].lookahead,
    regionsOf(part) {
      const [plan, own] = locate(part);
      return plan.regionsOf(own);
    },
    computePart(part, seed, options) {
      const [plan, own] = locate(part);
      return plan.computePart(own, seed, options);
    },
    computeWhole,
  };
}

export function planGeodetic(model: Model, product: GeodeticConfig): ProductPlan {
  if (!model.site) throw new InputError('a geodetic grid needs a place on the Earth. Give the config a site.');
  const { tecHeights, height } = product;
  const top = valueOn(height, height.count - 1);
  const isTooLow = top < LOWEST_IONOSPHERE && model.site.height > LOWEST_IONOSPHERE;
  const points = geodeticPoints(model.site, product);
  return planResolved(model, product, points, (seen) => {
    const joined = joinPlans([
      planDensity(seen, product, points),
      ...(tecHeights ? [planTec(seen, product, tecHeights)] : []),
    ]);
    const hint = `its highest level is at ${formatLength(top)}, below the ionosphere. Bare heights are in metres; write "350 km".`;
    return {
      ...joined,
      kind: 'geodetic',
      signal: 'density',
      attributes: { ...(tecHeights && { tec_heights: tecHeights }) },
      warnings: [...(isTooLow ? [hint] : []), ...joined.warnings],
    };
  });
}
