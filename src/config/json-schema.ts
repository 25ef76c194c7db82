import * as z from 'zod';
import { configSchema } from './config.js';

/** What editors check as users type. Rules that join several keys are checked only by the program. */
export function configJsonSchema(): object {
  return {
    title: 'A striations config',
    ...z.toJSONSchema(configSchema, { io: 'input', target: 'draft-7', reused: 'ref' }),
  };
}
