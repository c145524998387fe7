import { firstResult } from '../../common/collections.js';
import { asText, type JsonObject } from '../../common/json.js';
import { rulesFor } from '../../document/dialects/index.js';
import type { Parameter, Serialization } from '../../model/api.js';
import { isFormMedia, isJsonMedia } from '../../model/media.js';
import { spansSegments } from '../../routes/template.js';

const COLLECTION_STYLES = new Map([
  ['ssv', 'spaceDelimited'],
  ['tsv', 'tabDelimited'],
  ['pipes', 'pipeDelimited'],
]);
const QUERY_STYLES = new Set(['form', 'spaceDelimited', 'pipeDelimited', 'deepObject']);
const PATH_STYLES = new Set(['simple', 'label', 'matrix']);
const ENCODED_RULES = rulesFor('isEncoded');
const SEGMENT_RULES = rulesFor('pathSegments');

function readStyle(node: JsonObject, mediaType: string | undefined): Serialization | undefined {
  if (node.in === 'querystring') {
    return mediaType === undefined || isFormMedia(mediaType)
      ? undefined
      : { style: isJsonMedia(mediaType) ? 'json' : 'simple' };
  }
  if (node.in !== 'query' && node.in !== 'path') return undefined;
  if (mediaType !== undefined) return isJsonMedia(mediaType) ? { style: 'json' } : undefined;
  const isQuery = node.in === 'query';
  const usual = isQuery ? 'form' : 'simple';
  if (node.type === 'array' && node.schema === undefined) {
    const format = asText(node.collectionFormat) ?? 'csv';
    const style = COLLECTION_STYLES.get(format);
    return style ? { style } : isQuery && format !== 'multi' ? { style: usual } : undefined;
  }
  const written = asText(node.style) ?? usual;
  const style = (isQuery ? QUERY_STYLES : PATH_STYLES).has(written) ? written : usual;
  const explode = typeof node.explode === 'boolean' ? node.explode : style === 'form';
  const allowReserved = node.allowReserved === true;
  if (style === usual && explode === isQuery && !allowReserved) return undefined;
  return { style, ...(explode && style !== 'deepObject' && { explode }), ...(allowReserved && { allowReserved }) };
}

/** How a path or query parameter is written, if that is not the default for its location. */
export function readSerialization(node: JsonObject, mediaType: string | undefined): Serialization | undefined {
  const declared = readStyle(node, mediaType);
  if ((node.in !== 'query' && node.in !== 'path') || !ENCODED_RULES.some((rule) => rule.isEncoded(node)))
    return declared;
  const usual = node.in === 'query' ? { style: 'form', explode: true } : { style: 'simple' };
  // Under `allowReserved`, an escape such as `%20` passes unchanged.
  return { ...(declared ?? usual), allowReserved: true };
}

/** A path parameter with what its placeholder, such as `{name=shelves/*}`, or a dialect says of it. */
export function inPlaceholder(parameter: Parameter, placeholder: string, node: JsonObject): Parameter {
  const spanned = firstResult(SEGMENT_RULES, (rule) => rule.pathSegments(node));
  const keepsSlashes = spanned !== undefined || spansSegments(placeholder);
  if (!keepsSlashes && placeholder === parameter.name) return parameter;
  const serialization = { style: 'simple', ...parameter.serialization, keepsSlashes };
  const segments = spanned !== '**' && placeholder === parameter.name ? spanned : undefined;
  return { ...parameter, placeholder, serialization, segments };
}
