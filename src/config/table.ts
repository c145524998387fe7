import { FINDING_CODES, type FindingCode } from './finding-codes.js';
import {
  ANY_TEXT,
  BOOLEAN_VALUE,
  choice,
  COUNT,
  defaulted,
  either,
  everyOf,
  list,
  listOf,
  map,
  oneOf,
  optional,
  PERCENTAGE,
  POSITIVE,
  someOf,
  TEXT,
  toggle,
  type Rule,
} from './rules.js';

export const DEFAULT_BASELINE = 'swagger-type-parser.baseline.json';

const CRITERIA = { tags: listOf(TEXT), paths: listOf(TEXT), methods: listOf(TEXT), deprecated: BOOLEAN_VALUE };
const LEVEL = oneOf(['error', 'warn', 'off']);
const RULE_LEVELS = Object.fromEntries(FINDING_CODES.map((code) => [code, LEVEL])) as Record<FindingCode, typeof LEVEL>;
const FORMAT_TYPE = either(TEXT, everyOf({ import: TEXT, from: TEXT }));

/** Every option, under its heading in `--help`. Its type, flag, default, validation and JSON Schema come from here. */
export const OPTION_GROUPS = {
  'The main job': {
    input: optional(TEXT, 'The document: a file, an http(s) URL, or - for stdin'),
    output: optional(TEXT, 'The folder to write'),
    clean: toggle('Move all that this run does not write out of the output folder'),
    pretty: toggle("Format with Prettier, by the project's settings"),
    banner: optional(ANY_TEXT, 'A comment for the top of each file, such as a licence or a lint directive'),
    verbose: toggle('Log each stage, file and warning to stderr'),
    pathPrefixSkip: defaulted(COUNT, 0, 'Pairs of leading path segments to leave out of names: 1 drops /api/v1'),
    pathPrefix: optional(ANY_TEXT, 'A leading path to leave out of names, such as /api'),
    generateApiEndpoints: toggle('Write apiEndpoints and buildUrl'),
    endpointsRelativeTo: optional(
      ANY_TEXT,
      'The path that your client puts before each URL, which the constants then lack',
    ),
    compatEndpointNames: toggle('Write short endpoint names as aliases', true),
    importExtension: choice(['auto', 'none', 'js', 'ts'], 'The ending of imports; auto follows the nearest tsconfig'),
  },
  'Typing requests': {
    generateFetchTypes: toggle('Write TypedFetch, the types for a wrapper of your own, Endpoints and Handlers'),
    globalFetchTypes: toggle("Teach the global fetch the document's URLs"),
    clientTypes: list(oneOf(['axios', 'ky', 'ofetch']), 'Clients for which to write a type to cast an instance to'),
    globalClientTypes: list(
      oneOf(['axios', 'swr', 'angular']),
      "Clients whose own functions learn the document's URLs",
    ),
    clientPrefixes: list(TEXT, 'Leading parts of the paths that a client adds by itself, such as /api/v1'),
    caseInsensitivePaths: toggle('Match URLs in any letter case'),
    strictRequests: toggle('Refuse a missing required body or query, and an unknown key in either'),
    baseUrls: list(
      TEXT,
      "Prefixes, besides the document's servers, under which calls find the paths; {origin} admits a variable",
    ),
    generatePaths: toggle('Write paths.ts for openapi-fetch and its family'),
  },
  'Checking your calls': {
    checkTypes: toggle('Also compare written types, and what calls send, with the document'),
    checkRequests: toggle('As checkTypes, and check all that a call sends and how it reads the answer'),
    rules: optional(someOf(RULE_LEVELS), 'A level for each kind of finding: error, warn or off'),
    minMatched: defaulted(PERCENTAGE, 0, 'Fail if fewer than this percentage of the calls are matched'),
    baseline: optional(TEXT, `The file of accepted findings; ${DEFAULT_BASELINE} if it exists`),
    callers: list(TEXT, 'Functions or methods of your own that send a request'),
  },
  'Daily use': {
    check: toggle('Write nothing; exit 1 and list the files if the output is out of date'),
    watch: toggle('Generate again when the document or the config changes'),
    snapshot: optional(TEXT, 'A file in which each run saves the document that it read'),
    offline: toggle('Read the snapshot in place of the input, and download nothing'),
    quiet: toggle('Print errors only'),
    failOnWarning: toggle('Treat a warning as an error, and write nothing'),
    headers: map(ANY_TEXT, "Headers for the input's origin; ${NAME} reads the environment"),
    timeout: defaulted(POSITIVE, 30, 'Seconds allowed for each download'),
    insecure: toggle("Accept any certificate from the input's origin"),
    overlays: list(TEXT, 'OpenAPI Overlay files that correct the document, applied in order'),
    allowRefs: list(TEXT, 'Further folders and origins that a $ref may reach'),
  },
  'Shaping the output': {
    include: optional(
      someOf({ ...CRITERIA, usedIn: listOf(TEXT) }),
      'Keep only the operations that meet all of these criteria',
    ),
    exclude: optional(someOf(CRITERIA), 'Leave out the operations that meet any of these criteria'),
    schemasOnly: toggle('Write schemas and no endpoint'),
    endpointNaming: choice(['path', 'operationId'], 'What endpoints are named from'),
    groupBy: choice(['path', 'tag'], 'What endpoint folders follow'),
    schemaNaming: choice(['key', 'title'], 'What schemas are named from'),
    nameInlineEnums: toggle('Give a name to each enum that is written inside a property or parameter'),
    typeNames: map(TEXT, 'A schema name, or "GET /path", to the name wanted'),
    typePrefix: defaulted(ANY_TEXT, '', 'Text to put before schema names'),
    typeSuffix: defaulted(ANY_TEXT, '', 'Text to put after schema names'),
    typeNameCase: choice(['preserve', 'pascal'], 'The case of type names'),
    declarationStyle: choice(['type', 'interface'], 'How object types are declared'),
    enumStyle: choice(['union', 'const', 'enum'], 'How named enum schemas are written'),
    formats: map(FORMAT_TYPE, 'A format, such as date-time, to the type wanted'),
    nullable: choice(['union', 'optional', 'ignore'], 'What a nullable schema becomes'),
    propertyCase: choice(['preserve', 'camel'], 'The case of the keys of JSON bodies, for an app that converts them'),
    sortProperties: toggle('Write properties and parameters in a fixed order, for servers that shuffle them'),
    readonlyTypes: toggle('Make properties, lists and maps readonly'),
    requiredByDefault: toggle('In an object with no required list, take every property of a response as present'),
    parameters: map(oneOf(['ignore', 'optional', 'required']), 'A parameter name to ignore, optional or required'),
    strictFallbackTypes: toggle('Write unknown, not any, where the document does not say', true),
    writers: list(TEXT, 'Modules whose default export is a writer of your own'),
  },
};

export const OPTIONS = {
  ...OPTION_GROUPS['The main job'],
  ...OPTION_GROUPS['Typing requests'],
  ...OPTION_GROUPS['Checking your calls'],
  ...OPTION_GROUPS['Daily use'],
  ...OPTION_GROUPS['Shaping the output'],
};

/** What `scan` takes besides the options. These are no config keys. */
export const SCAN_SWITCHES = {
  fix: toggle('Move the matched calls onto the generated types'),
  verify: toggle('With --fix: keep only the edits that add no compile error'),
  dryRun: toggle('Show the diff of --fix, and write nothing'),
  updateBaseline: toggle("Accept today's findings, by writing them to the baseline"),
};

/** What `diff` takes besides the options. These are no config keys. */
export const DIFF_SWITCHES = {
  from: optional(TEXT, 'The older document: a file, a URL or a git revision; the snapshot, or else HEAD'),
  all: toggle('Read no code, and fail on any breaking change'),
};

/** The rule for a whole config, given the rules of its options. */
export function configRule(options: Record<string, Rule> = OPTIONS): Rule {
  const spec: Rule = { type: 'object', properties: options, additionalProperties: false };
  const specs: Rule = {
    type: 'array',
    items: spec,
    description: 'Option sets for several documents, each laid over the top-level options',
  };
  return { ...spec, properties: { $schema: { type: 'string' }, ...options, specs } };
}
