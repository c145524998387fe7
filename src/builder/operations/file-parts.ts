import { asText, isObject, own, type JsonObject } from '../../common/json.js';
import { isJsonMedia } from '../../model/media.js';
import { holdsBinary } from '../schema/json-types.js';
import type { Source } from '../source.js';

const FILE = { type: 'string', format: 'binary' };

/** A part of text that has a media type of its own is sent as a file too. */
function asFilePart(written: unknown, contentType: unknown, source: Source, isItem = false): unknown {
  const node = source.resolve(written);
  if (node?.type === 'array' && !isItem) {
    const items = asFilePart(node.items, contentType, source, true);
    return items === node.items ? written : { ...node, items };
  }
  const mediaTypes = asText(contentType ?? node?.contentMediaType)?.split(',') ?? [];
  const isFile = mediaTypes.some((each) => !isJsonMedia(each) && !/^\s*text\/plain/i.test(each));
  if (
    !node ||
    !isFile ||
    node.type !== 'string' ||
    holdsBinary(node) ||
    node.enum !== undefined ||
    node.contentEncoding !== undefined
  )
    return written;
  return { description: node.description, anyOf: [written, FILE] };
}

/** The schema of a multipart body, in which the parts that OpenAPI 3.1 marks as files take a `Blob`. */
export function withFileParts({ schema, encoding }: JsonObject, source: Source): unknown {
  const node = source.resolve(schema);
  const declared = source.entries(node?.properties);
  const parts = declared.map(([name, part]) => {
    const how = isObject(encoding) && own(encoding, name);
    return [name, asFilePart(part, isObject(how) ? how.contentType : undefined, source)] as const;
  });
  if (!node || parts.every(([, part], index) => part === declared[index]![1])) return schema;
  const changed = { ...node, properties: Object.fromEntries(parts) };
  source.reporter.alias(changed, node);
  return changed;
}
