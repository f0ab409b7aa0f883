import { pack } from '@ksmt/core/portable';
import type { OpenCheck, SessionOptions } from '@ksmt/smtlib';
import { reopen } from '../cubes/order.js';
import { Lane } from './lane.js';
import { listen, type Port, type Reply, type Request } from './port.js';

/** Makes this thread a worker. Code cannot be sent to it, so it needs the session's `functions` itself. */
export function serve(port: Port, options: SessionOptions | Promise<SessionOptions> = {}): void {
  let opened: { readonly check: OpenCheck; readonly lane: Lane } | undefined;
  const answer = async (request: Request): Promise<Reply> => {
    if ('order' in request) {
      const check = await reopen(request.order, await options);
      opened = { check, lane: new Lane(check) };
      return { seconds: 0, statistics: {} };
    }
    if (!opened) throw new Error('the worker has no check');
    const { check, lane } = opened;
    const { result, improvement, ...report } = lane.take(request);
    return { ...report, result: result && pack(result, check), improvement: improvement && pack(improvement, check) };
  };
  const failed = (error: unknown): Reply => ({
    seconds: 0,
    statistics: {},
    error: error instanceof Error ? error.message : String(error),
  });
  listen<Request>(
    port,
    'message',
    (request) =>
      void answer(request)
        .catch(failed)
        .then((reply) => port.postMessage(reply)),
  );
}
