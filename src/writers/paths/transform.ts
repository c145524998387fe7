import type { GlobalContext, OpenAPI3 } from 'openapi-typescript';
import type { OutputFile } from '../../common/marker.js';
import type { Job } from '../job.js';
import { FlatDocument, TYPE_TEXT } from './document.js';

const OWN_NAMES = ['paths', 'webhooks', 'components', '$defs', 'operations', 'Record'];

/** openapi-typescript lays out the format that its ecosystem expects; every schema in it is one of our types. */
export async function writePaths({ api, newFile }: Job): Promise<OutputFile> {
  const { astToString, transformSchema } = await import('openapi-typescript');
  const { default: ts } = await import('typescript');
  const file = newFile('paths.ts', OWN_NAMES);
  const document = new FlatDocument(file);
  // The main entry would first lint and bundle the document, which is flat and ours. Absent options are off.
  const context: Partial<GlobalContext> = {
    injectFooter: [],
    discriminators: { objects: {}, refsHandled: [] },
    silent: true,
    resolve: () => undefined,
    transform: ({ [TYPE_TEXT]: text }) =>
      typeof text === 'string' ? ts.factory.createTypeReferenceNode(text) : undefined,
  };
  const nodes = transformSchema(document.build(api) as unknown as OpenAPI3, context as GlobalContext);
  return file.finish([{ form: 'verbatim', code: document.restoreKeys(astToString(nodes)) }]);
}
