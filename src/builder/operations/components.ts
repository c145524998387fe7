import { asName, toPointer, type JsonObject } from '../../common/json.js';
import type { Location, Operation } from '../../model/api.js';
import { NO_DOCS } from '../../model/type-tree.js';
import type { Owner } from '../schema/lifter.js';
import type { Source } from '../source.js';
import type { MessageReader } from './messages.js';

/** All the shared parts, used or not, for `paths.ts`. As parts of operations they pass each later stage as any other does. */
export function readComponents(source: Source, messages: MessageReader): Operation[] {
  const { root } = source;
  const sections = source.isSwagger ? root : (source.resolve(root.components) ?? {});
  const each = <Part extends object>(
    section: string,
    read: (node: JsonObject, owner: Owner, name: string) => Part | undefined,
  ): Part[] =>
    source.entries(sections[section]).flatMap(([name, written]) => {
      const node = source.resolve(written);
      const place = `#${toPointer([...(source.isSwagger ? [] : ['components']), section, name])}`;
      const part = node && read(node, { place, words: [`${section}_${name}`], isWhole: true }, name);
      return part ? { ...part, component: name } : [];
    });
  const blank: Operation = {
    kind: 'endpoint',
    method: '',
    path: '',
    tags: [],
    docs: NO_DOCS,
    parameters: [],
    responses: [],
    node: root,
  };
  const parameters = each('parameters', (node, owner, name) =>
    /^(path|query|header|cookie)$/.test(String(node.in))
      ? messages.readParameter(node, node, asName(node.name) ?? name, node.in as Location, owner)
      : undefined,
  );
  const headers = each('headers', (node, owner, name) => messages.readParameter(node, node, name, 'header', owner));
  const responses = each('responses', (node, owner) => messages.readResponse('default', node, root, owner));
  return [
    { ...blank, parameters, responses: [...responses, { status: 'default', content: [], headers, docs: NO_DOCS }] },
    ...each('requestBodies', (node, owner) => messages.readBody(node, owner)).map((body) => ({ ...blank, body })),
  ];
}
