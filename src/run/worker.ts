// The script of a worker thread: the table of every task that the pool can be asked to run.
import { RECORD_FIELD } from '../observation/field-task.js';
import { DESCRIBE_LINK } from '../observation/geometry-task.js';
import { INTEGRATE_LINK } from '../observation/tec-task.js';
import { serveTasks } from '../parallel/serve-tasks.js';
import { CROSS_SCREEN, CROSS_SPACE, READ_WAVE } from '../propagation/fft-passes.js';
import { DESCRIBE_LINES, SUMMARIZE } from '../propagation/line-statistics.js';
import { RESAMPLE_WAVE } from '../propagation/resampling.js';
import { FILL_BLOCKS } from '../sampling/fill-blocks.js';

serveTasks([
  FILL_BLOCKS,
  CROSS_SCREEN,
  CROSS_SPACE,
  READ_WAVE,
  RESAMPLE_WAVE,
  DESCRIBE_LINES,
  SUMMARIZE,
  RECORD_FIELD,
  INTEGRATE_LINK,
  DESCRIBE_LINK,
]);
