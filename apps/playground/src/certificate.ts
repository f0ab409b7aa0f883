/** The button that makes a certificate, has it checked, and offers it as a download. A worker of its own does the work. */
import { byId } from './dom.js';
import type { Certified, Problem } from './protocol.js';

const button = byId<HTMLButtonElement>('certify');
const link = byId<HTMLAnchorElement>('download');

let worker: Worker | undefined;

/** Withdraws the last offer. Without a problem there is no new one. */
export function offerCertificate(problem: Problem | undefined): void {
  show({ report: '' });
  byId('certificate').hidden = !problem;
  button.onclick = (): void => {
    show({ report: 'Working…' });
    worker = new Worker(new URL('./worker/certify.ts', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }: MessageEvent<Certified>): void => show(data);
    worker.onerror = ({ message }): void => show({ report: message ?? 'The checker could not be loaded.' });
    worker.postMessage(problem);
  };
}

function show({ report, text }: Certified): void {
  worker?.terminate();
  worker = undefined;
  URL.revokeObjectURL(link.href);
  byId('certified').textContent = report;
  link.hidden = text === undefined;
  if (text !== undefined) link.href = URL.createObjectURL(new Blob([text], { type: 'text/plain' }));
}
