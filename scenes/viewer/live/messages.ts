// What the viewer's page and its worker say to each other.
import type { Config } from '../../../src/config/types.js';
import type { SiteConfig } from '../../../src/geometry/earth.js';
import type { Rotation } from '../../../src/geometry/rotation.js';
import type { SpectrumConfig } from '../../../src/medium/parameters.js';
import type { EarthLayout } from '../../earth-layout.js';
import type { PreviewData, SceneBox } from '../../preview-data/types.js';
import type { SkyFrame, SkyPreview } from '../../preview-data/sky-types.js';
import type { Raster } from '../../raster.js';
import type { Viewpoint } from '../../viewpoint.js';
import type { Probes } from './probes.js';

/** A resolved config, except that the field's angles or coefficients may be left out, so that they follow the site. */
export type LiveConfig = Omit<Config, 'field'> & {
  readonly field: Pick<Config['field'], 'kind'> & Record<string, unknown>;
};

/** What `view FILE` hands to the page. The config is checked again there. */
export interface Start {
  readonly fileName: string;
  readonly config: unknown;
  /** An output's own samples. */
  readonly preview?: PreviewData;
}

export interface Opened extends Start {
  readonly config: LiveConfig;
  /** What to sample and where to look from, chosen to suit the config. */
  readonly probes: Probes;
  readonly facing: Viewpoint;
}

export interface Subject {
  readonly config: LiveConfig;
  readonly probes: Probes;
}

export interface ModelInfo {
  readonly summary: string;
  readonly warnings: readonly string[];
  readonly theta: number;
  readonly phi: number;
  readonly rotation: Rotation;
  readonly site?: SiteConfig;
  readonly expectedS4?: number;
}

export interface Curve {
  readonly wavenumbers: ArrayLike<number>;
  readonly values: ArrayLike<number>;
}

export interface Spectra {
  readonly of: 'density' | 'phase';
  readonly target: Curve;
  readonly expected: Curve;
  readonly measured: Curve;
  readonly misfit: number;
}

export interface Parts {
  /** The parts that the newest settings have put out of date. */
  stale: readonly (keyof Parts)[];
  info: ModelInfo;
  box: SceneBox;
  earth: EarthLayout;
  slice: Raster;
  volume: Raster;
  screen: Raster;
  ground: { raster: Raster; s4: number; warnings: readonly string[] };
  spectra: Spectra;
  /** The S4 that theory expects on the ray. */
  expectedS4: number;
  sky: SkyPreview;
  skyFrame: SkyFrame;
}

/** One part of the picture, or why it cannot be made. */
export type Update = {
  [Name in keyof Parts]: { readonly part: Name; readonly value?: Parts[Name]; readonly problem?: string };
}[keyof Parts];

/** A change of the spectrum: to other parameters for the same striations, or to the strength that gives an S4. */
export type Restatement = { readonly kind: SpectrumConfig['kind'] } | { readonly s4: number };

export interface Calls {
  /** Sends updates as it goes. It returns false if a later call took over. */
  show(subject: Subject, playing: boolean): Promise<boolean>;
  /** With `verify` false, an HDF5 file that was edited on purpose is opened too. */
  open(source: Start | readonly File[], verify?: boolean): Promise<Opened>;
  restate(subject: Subject, wanted: Restatement): Promise<SpectrumConfig>;
  configText(subject: Subject): Promise<string>;
  hdf5(subject: Subject): Promise<{ bytes: Uint8Array; leftOut: readonly string[] }>;
}

export interface Request {
  readonly id: number;
  readonly name: keyof Calls;
  readonly inputs: unknown[];
}

export type Reply = Update | { readonly id: number; readonly result?: unknown; readonly problem?: string };
