// The viewer's state, and what happens when it changes. It knows nothing of the page but how to ask for a redraw.
import { norm } from '../../src/numerics/vector.js';
import type { PreviewData } from '../preview-data/types.js';
import { DEFAULT_LOOK } from '../ui/content.js';
import type { Viewpoint } from '../viewpoint.js';
import type { Calls, Restatement, Start } from './live/messages.js';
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
  /** Which of an opened output's products is shown. It is undefined for the live model. */
  product?: number;
  /** What went wrong with the last file, link or change. */
  problem?: string;
  /** Is there while the problem is a file that fails its checksums, and opens that file without them. */
  openAnyway?: () => unknown;
  playing = false;
  /** The change of the spectrum that the engine is working out. */
  restatement?: Restatement;
  /** The times that the Sky view offers, in seconds. A playback steps through them. */
  skyTimes: readonly number[] = [];
  private computing = false;
  private opening = 0;
  private turn = 0;

  constructor(
    private readonly engine: Calls,
    private readonly onChange: () => void,
  ) {}

  get busy(): boolean {
    return this.computing || this.opening > 0 || this.restatement !== undefined;
  }

  /** Returns whether it could be opened. If not, what was shown stays. */
  async open(
    source: Start | readonly File[],
    { view = {}, camera }: Partial<Bookmark> = {},
    verify = true,
  ): Promise<boolean> {
    this.opening++;
    this.onChange();
    try {
      const { config, probes, facing, fileName, preview } = await this.engine.open(source, verify);
      const look = { ...DEFAULT_LOOK, theme: this.state?.view.theme ?? DEFAULT_LOOK.theme };
      Object.assign(this, { fileName, preview, playing: false, openings: this.openings + 1 });
      this.change({ config, view: changedView({ ...probes, ...look }, view) }, preview && 0);
      this.camera = camera ?? (this.state!.view.mode === 'slice' ? facing : undefined);
      return true;
    } catch (error) {
      this.report((error as Error).message);
      if (verify && this.problem!.includes('--no-verify')) this.openAnyway = () => this.open(source, {}, false);
      return false;
    } finally {
      this.opening--;
    }
  }

  report(problem?: string): void {
    [this.problem, this.openAnyway] = [problem, undefined];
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

  /** The engine works on one restatement at a time. Of those that are asked for meanwhile, only the last is done. */
  async restate(wanted: Restatement): Promise<void> {
    const isIdle = this.restatement === undefined;
    this.restatement = wanted;
    this.onChange();
    while (isIdle && this.restatement) {
      const [asked, { config, view }, { openings }]: [Restatement, State, Session] = [
        this.restatement,
        this.state!,
        this,
      ];
      try {
        const spectrum = await this.engine.restate({ config, probes: view }, asked);
        const now = this.state!;
        if (openings === this.openings)
          this.change({ ...now, config: { ...now.config, structure: { ...now.config.structure, spectrum } } });
      } catch (error) {
        this.report((error as Error).message);
      }
      if (this.restatement === asked) this.restatement = undefined;
    }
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
    if (view.mode === 'sky')
      return this.changeView({ time: this.skyTimes.find((time) => time > view.time) ?? this.skyTimes[0] });
    const elapsed = Math.min(0.5, (performance.now() - started) / 1000);
    const crossing = view.size / (norm(config.drift ?? [0, 0, 0]) || Infinity);
    this.changeView({ time: Number((view.time + (elapsed * crossing) / CROSSING_SECONDS).toPrecision(7)) });
  }
}
