// The viewer's state, and what happens when it changes. It knows nothing of the page but how to ask for a redraw.
import { norm } from '../../src/numerics/vector.js';
import type { PreviewData } from '../preview-data/types.js';
import { DEFAULT_LOOK } from '../ui/content.js';
import type { Viewpoint } from '../viewpoint.js';
import type { Calls, Start } from './live/messages.js';
import { type Bookmark, changedView, type State } from './state.js';

/** A playback carries the structure across the box in this many seconds. */
const CROSSING_SECONDS = 15;
const DEFAULT_DRIFT = [0, 100, 0] as const;

export class Session {
  state?: State;
  fileName = '';
  /** How many files and examples have been opened. */
  openings = 0;
  /** Where the camera starts for the file or example that is open. */
  camera?: Viewpoint;
  preview?: PreviewData;
  /** Which of the preview's products is shown; none for the live model. */
  product?: number;
  /** What went wrong with the last file, link or change. */
  problem?: string;
  playing = false;
  private computing = false;
  private opening = 0;
  private turn = 0;

  constructor(
    private readonly engine: Calls,
    private readonly onChange: () => void,
  ) {}

  get busy(): boolean {
    return this.computing || this.opening > 0;
  }

  /** Returns whether it could be opened. If not, what was shown stays. */
  async open(source: Start | readonly File[], { view = {}, camera }: Partial<Bookmark> = {}): Promise<boolean> {
    this.opening++;
    this.onChange();
    try {
      const { config, probes, facing, fileName, preview } = await this.engine.open(source);
      const look = { ...DEFAULT_LOOK, theme: this.state?.view.theme ?? DEFAULT_LOOK.theme };
      Object.assign(this, { fileName, preview, playing: false, openings: this.openings + 1 });
      this.change({ config, view: changedView({ ...probes, ...look }, view) }, preview && 0);
      this.camera = camera ?? (this.state!.view.mode === 'slice' ? facing : undefined);
      return true;
    } catch (error) {
      this.report((error as Error).message);
      return false;
    } finally {
      this.opening--;
    }
  }

  report(problem?: string): void {
    this.problem = problem;
    this.onChange();
  }

  change(state: State, product?: number): void {
    if (state.view.mode !== this.state?.view.mode) this.camera = undefined;
    this.state = state;
    this.product = product;
    this.report();
    void this.compute();
  }

  changeView(changes: Bookmark['view']): void {
    if (this.state) this.change({ ...this.state, view: changedView(this.state.view, changes) });
  }

  togglePlayback(): void {
    if (!this.state) return;
    const { config, view } = this.state;
    this.playing = !this.playing;
    const isStill = this.playing && norm(config.drift ?? [0, 0, 0]) === 0;
    this.change({ view, config: isStill ? { ...config, drift: DEFAULT_DRIFT } : config });
  }

  private async compute(): Promise<void> {
    const [turn, started, { config, view }] = [++this.turn, performance.now(), this.state!];
    this.computing = true;
    try {
      await this.engine.show({ config, probes: view }, this.playing);
    } catch (error) {
      if (turn === this.turn) Object.assign(this, { problem: (error as Error).message, playing: false });
    }
    if (turn !== this.turn) return;
    this.computing = false;
    this.onChange();
    if (!this.playing) return;
    // The next frame waits for this one to be drawn, so a slow device skips time and is never swamped.
    await new Promise(requestAnimationFrame);
    if (turn !== this.turn) return;
    const elapsed = Math.min(0.5, (performance.now() - started) / 1000);
    const crossing = view.size / (norm(config.drift ?? [0, 0, 0]) || Infinity);
    this.changeView({ time: Number((view.time + (elapsed * crossing) / CROSSING_SECONDS).toPrecision(7)) });
  }
}
