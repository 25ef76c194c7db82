// Opening files, by a drop or a dialog, and saving them.
import { button, download, element, stemOf } from '../ui/dom.js';
import { savePng } from '../ui/snapshot.js';
import { THEMES } from '../ui/theme.js';
import type { Figure } from './figure.js';
import type { Calls, Subject } from './live/messages.js';
import type { Session } from './session.js';

export function acceptDrops(onFiles: (files: File[]) => void): void {
  const mark = (isOver: boolean): boolean => document.body.classList.toggle('dropping', isOver);
  addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    mark(true);
  });
  addEventListener('dragleave', ({ relatedTarget }) => relatedTarget || mark(false));
  addEventListener('drop', (event) => {
    mark(false);
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    onFiles([...event.dataTransfer.files]);
  });
}

export function fileButtons(session: Session, engine: Calls, figure: Figure): HTMLElement[] {
  const chooser = element('input', { type: 'file', multiple: '', hidden: '' });
  chooser.addEventListener('change', () => {
    if (chooser.files?.length) void session.open([...chooser.files]);
    chooser.value = '';
  });

  function saver(label: string, title: string, save: (stem: string, subject: Subject) => unknown): HTMLElement {
    const node = button(
      label,
      async () => {
        if (!session.state || node.ariaBusy) return;
        node.ariaBusy = 'true';
        try {
          await save(`${stemOf(session.fileName)}-view`, { config: session.state.config, probes: session.state.view });
        } catch (error) {
          session.report(`The ${label} could not be saved: ${(error as Error).message}`);
        }
        node.ariaBusy = null;
      },
      { title, 'aria-label': `Save ${label}` },
    );
    return node;
  }

  async function saveHdf5(stem: string, subject: Subject): Promise<void> {
    const { bytes, leftOut } = await engine.hdf5(subject);
    download(`${stem}.h5`, bytes as Uint8Array<ArrayBuffer>);
    if (leftOut.length === 0) return;
    session.report(
      `Too large for a browser, and left out of the file: ${leftOut.join(', ')}. Save the config, and run it.`,
    );
  }

  return [
    button('Open…', () => chooser.click(), { title: 'A config or an HDF5 output. You can also drop it on the page.' }),
    chooser,
    element('span', { class: 'aside', 'aria-hidden': 'true' }, 'Save'),
    saver('config', 'YAML for striations run', async (stem, subject) =>
      download(`${stem}.yaml`, await engine.configText(subject)),
    ),
    saver('HDF5', 'What striations run makes of that config', saveHdf5),
    saver('PNG', 'The scene and its panels', (stem) =>
      savePng(`${stem}.png`, figure.node, figure.stage, THEMES[session.state!.view.theme]),
    ),
  ];
}
