import path from 'node:path';
import { PassThrough } from 'node:stream';
import { afterEach } from 'mocha';
import * as lsp from 'vscode-languageserver/node';
import type { Engine, EngineFactory } from '../../src/lsp/engine';
import { serve } from '../../src/lsp/server';
import type { CacheLocation } from '../../src/project/cache/cache-location';
import { loadBundledParser } from '../../src/project/grammar-files';
import { Project } from '../../src/project/project';
import { type Tree, useTempTrees } from '../support/temp-tree';
import { FakeEditor, FULL_CLIENT, uriOf } from './fake-editor';

type EngineLoader = () => Promise<EngineFactory>;

export interface OpenFolder {
  readonly editor: FakeEditor;
  /** Of a.c. */
  readonly uri: string;
  readonly file: (name: string) => string;
}

export interface Servers {
  readonly tempTree: (tree?: Tree) => string;
  readonly connect: (loadEngine?: EngineLoader, cache?: CacheLocation) => FakeEditor;
  /** Opens a workspace folder of these files, and its a.c. */
  readonly openFolder: (
    tree: Tree & { 'a.c': string },
    client?: lsp.ClientCapabilities,
    loadEngine?: EngineLoader,
  ) => Promise<OpenFolder>;
}

/** The real engine, with some of its methods intercepted. */
export function engine(intercept: (project: Project) => Partial<Engine> = () => ({})): EngineLoader {
  return async () => {
    const parser = await loadBundledParser();
    return (files, declared) => {
      const project = new Project(parser, files, declared);
      return {
        get isLarge() {
          return project.isLarge;
        },
        lint: project.lint.bind(project),
        inspect: project.inspect.bind(project),
        fileChanged: project.fileChanged.bind(project),
        indexSome: project.indexSome.bind(project),
        ...intercept(project),
      };
    };
  };
}

/** Call in a `describe`. Gives ways to run the real handlers in this process, until the test ends. */
export function useServers(): Servers {
  const editors: FakeEditor[] = [];
  afterEach(() => Promise.all(editors.splice(0).map((editor) => editor.shutdown())));
  const tempTree = useTempTrees();

  const connect: Servers['connect'] = (loadEngine = engine(), cache) => {
    const [toServer, fromServer] = [new PassThrough(), new PassThrough()];
    // Given bare streams, the library would end this process when they close.
    const [reader, writer] = [new lsp.StreamMessageReader(toServer), new lsp.StreamMessageWriter(fromServer)];
    serve(lsp.createConnection(reader, writer), loadEngine, cache);
    const editor = new FakeEditor(fromServer, toServer);
    editors.push(editor);
    return editor;
  };

  const openFolder: Servers['openFolder'] = async (tree, client = FULL_CLIENT, loadEngine = engine()) => {
    const root = tempTree(tree);
    const file = (name: string): string => path.join(root, name);
    const editor = connect(loadEngine);
    await editor.initialize([root], client);
    await editor.open(uriOf(file('a.c')), tree['a.c']);
    return { editor, uri: uriOf(file('a.c')), file };
  };

  return { tempTree, connect, openFolder };
}
