// The entry point of dist/worker.js. An error that gets this far ends the thread, and the main thread reports it.
import { parentPort } from 'node:worker_threads';
import { loadBundledParser } from '../grammar-files';
import { tuneV8 } from '../tune-v8';
import type { Argument, Method, Reply, Request } from './messages';
import { LintService } from './worker-service';

type Service = { readonly [Name in Method]: (argument: Argument<Name>) => Reply<Name> };

function answer<Name extends Method>(service: Service, { method, argument }: Request<Name>): Reply<Name> {
  return service[method](argument);
}

tuneV8();
void loadBundledParser().then((parser) => {
  const service = new LintService(parser);
  parentPort?.on('message', (request: Request) => {
    parentPort?.postMessage(answer(service, request));
  });
});
