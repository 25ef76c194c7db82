// The config and the HDF5 file of what the viewer shows.
import { configToYaml } from '../../../formats/config-writer.js';
import { byteCount } from '../../../src/arrays/layout.js';
import type { ConfigInput } from '../../../src/config/config.js';
import { createModel } from '../../../src/model/create-model.js';
import { planRun } from '../../../src/run/run-plan.js';
import type { Calls, Subject } from './messages.js';
import { screenProduct, sliceProduct } from './probes.js';

/** The largest file that is saved whole, in bytes. A browser holds two copies of it in memory. */
const MAX_BYTES = 256e6;

/** The three panels as products. */
function shownProducts({ config, probes }: Subject): ConfigInput['products'] {
  const { rotation } = createModel({ ...config, products: {} } as ConfigInput).field;
  return {
    view_slice: sliceProduct(probes, rotation),
    view_screen: screenProduct(probes),
    view_ground: { kind: 'propagation', screen: 'view_screen' },
  };
}

const wholeConfig = (subject: Subject): ConfigInput =>
  ({ ...subject.config, products: { ...subject.config.products, ...shownProducts(subject) } }) as ConfigInput;

export async function configText(subject: Subject): Promise<string> {
  return configToYaml(wholeConfig(subject), 'Saved by striations view. Lengths are in metres, and angles in degrees.');
}

/** What `run` makes of the saved config; or, where that is too large, of the panels alone and one seed. */
export async function hdf5(subject: Subject): ReturnType<Calls['hdf5']> {
  const { encodeOutput } = await import('../../../formats/hdf5/in-memory.js');
  const model = createModel(wholeConfig(subject));
  if (byteCount(planRun(model).products.flatMap(({ variables }) => variables)) <= MAX_BYTES) {
    return { bytes: await encodeOutput(model), leftOut: [] };
  }
  const { config } = subject;
  const products = shownProducts(subject)!;
  const leftOut = Object.keys(config.products).filter((name) => !Object.hasOwn(products, name));
  return {
    bytes: await encodeOutput(createModel({ ...config, ensemble: undefined, products } as ConfigInput)),
    leftOut: [...leftOut, ...(config.ensemble ? ['the ensemble'] : [])],
  };
}
