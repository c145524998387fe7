import { remember } from '../common/collections.js';
import { editDistance } from '../common/suggest.js';

/** The fields of one kind of object, and of those the ones whose loss changes a type. */
export interface Vocabulary {
  known: ReadonlySet<string>;
  weighty: readonly string[];
  /** What each unknown key was found to be a slip for. */
  meant: Map<string, string>;
}

function vocabulary(weighty: string, others: string): Vocabulary {
  const known = new Set(`${weighty} ${others} $ref description summary deprecated externalDocs`.split(/\s+/));
  return { known, weighty: weighty.split(/\s+/), meant: new Map() };
}

export const FIELDS = {
  root: vocabulary(
    'paths components definitions webhooks servers basePath',
    'openapi swagger info tags security host schemes parameters responses',
  ),
  components: vocabulary('schemas parameters responses requestBodies', 'headers examples links callbacks'),
  pathItem: vocabulary('parameters delete patch post', 'get put head options trace query servers'),
  operation: vocabulary(
    'parameters requestBody responses operationId callbacks',
    'tags security servers consumes produces schemes',
  ),
  parameter: vocabulary(
    'required schema content explode',
    'name in style type items format enum default example examples',
  ),
  message: vocabulary('content schema required headers', 'links examples example encoding itemSchema'),
  schema: vocabulary(
    '$ref type properties required items enum nullable allOf oneOf anyOf additionalProperties discriminator readOnly writeOnly prefixItems const format',
    'title default example examples pattern minimum maximum minLength maxLength minItems maxItems not xml id name in',
  ),
};

/** The field that an unknown key is a slip for: another case, a letter or a separator more or less, or two letters swapped. */
export function meantField(key: string, { weighty, meant }: Vocabulary): string {
  return remember(meant, key, () => {
    if (key.startsWith('x-') || key.length > 30) return '';
    const typed = key.toLowerCase().replace(/[\s_-]/g, '');
    const letters = (word: string): string => [...word].sort().join('');
    const isSlip = (word: string): boolean => {
      const edits = editDistance(typed, word);
      return edits <= 1 || (edits === 2 && (word.length > 7 || letters(typed) === letters(word)));
    };
    return (
      weighty.find((word) => isSlip(word.toLowerCase())) ??
      (typed === 'property' && weighty.includes('properties') ? 'properties' : '')
    );
  });
}
