// The controls of the site and of the magnetic field, which depend on each other.
import { type Fields, ofConfig } from './control-makers.js';
import type { Control, Widget } from './control-panel.js';
import { DEFAULT_SITE } from './examples.js';
import type { LiveConfig, ModelInfo } from './live/messages.js';

const siteOf = ({ site, link }: LiveConfig, info?: ModelInfo): Fields => ({
  ...(site ?? (link && info?.site) ?? DEFAULT_SITE),
});

/** A site takes the place of a link, and of a background's own height for the origin. */
function placedAt({ background }: LiveConfig, site: Fields): Fields {
  return { site, link: undefined, background: background && { ...background, originHeight: undefined } };
}

/** A parallel field turns to follow the site. Coefficients from a file hold for one date, so a new date drops them. */
function setSite(config: LiveConfig, changes: Fields, info?: ModelInfo): Fields {
  const { kind, referencePlane, coefficients } = config.field;
  const field =
    kind === 'parallel' ? { kind } : { kind, referencePlane, coefficients: changes.date ? undefined : coefficients };
  return { ...placedAt(config, { ...siteOf(config, info), ...changes }), field };
}

export const ofSite = (key: string, label: string, widget: Widget): Control =>
  ofConfig(
    key,
    label,
    widget,
    (config, info) => siteOf(config, info)[key],
    (config, value, info) => setSite(config, { [key]: value }, info),
  );

export const ofAngle = (key: 'theta' | 'phi', label: string, widget: Widget): Control =>
  ofConfig(
    key,
    label,
    widget,
    ({ field }, info) => (field.kind === 'parallel' ? (field[key] ?? info?.[key]) : undefined),
    ({ field }, value, info) => ({ field: { theta: info?.theta, phi: info?.phi, ...field, [key]: value } }),
  );

export function setFieldKind(config: LiveConfig, kind: string, info?: ModelInfo): Fields {
  if (kind === 'parallel') return { field: { kind } };
  const { referencePlane, coefficients } = config.field;
  return {
    field: { kind, referencePlane, coefficients },
    ...(!config.link && placedAt(config, siteOf(config, info))),
  };
}
