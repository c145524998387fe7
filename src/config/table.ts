import type { Settings } from './options.js';

/** The part of JSON Schema that the options need. */
export interface Rule {
  type?: 'string' | 'boolean' | 'integer' | 'number' | 'array' | 'object';
  enum?: readonly string[];
  minimum?: number;
  exclusiveMinimum?: number;
  minLength?: number;
  items?: Rule;
  properties?: Record<string, Rule>;
  required?: readonly string[];
  additionalProperties?: Rule | false;
  anyOf?: readonly Rule[];
  default?: unknown;
  description?: string;
}

export type OptionKey = Exclude<keyof Settings, 'write' | 'configFile' | 'secrets'>;

const TEXT: Rule = { type: 'string', minLength: 1 };
const TEXTS: Rule = { type: 'array', items: TEXT };

const toggle = (description: string, on = false): Rule => ({ type: 'boolean', default: on, description });
const list = (description: string): Rule => ({ ...TEXTS, default: [], description });
const choice = (values: string[], description: string): Rule => ({
  type: 'string',
  enum: values,
  default: values[0],
  description,
});
const map = (values: Rule, description: string): Rule => ({
  type: 'object',
  additionalProperties: values,
  default: {},
  description,
});
const filter = (description: string): Rule => ({
  type: 'object',
  properties: { tags: TEXTS, paths: TEXTS, methods: TEXTS, deprecated: { type: 'boolean' } },
  additionalProperties: false,
  description,
});
const IMPORTED_TYPE: Rule = {
  type: 'object',
  properties: { import: TEXT, from: TEXT },
  required: ['import', 'from'],
  additionalProperties: false,
};

/** Every option, under its heading in `--help`. Flags, defaults, validation and the JSON Schema come from here. */
export const OPTION_GROUPS = {
  'The main job': {
    input: { ...TEXT, description: 'The document: a file, an http(s) URL, or - for stdin' },
    output: { ...TEXT, description: 'The folder to write' },
    clean: toggle('Empty the output folder of everything that this run does not write'),
    pretty: toggle("Format with Prettier, by the project's settings"),
    verbose: toggle('Log each stage, file and warning to stderr'),
    pathPrefixSkip: {
      type: 'integer',
      minimum: 0,
      default: 0,
      description: 'Pairs of leading path segments to leave out of names: 1 drops /api/v1',
    },
    pathPrefix: { type: 'string', description: 'A leading path to leave out of names, such as /api' },
    generateApiEndpoints: toggle('Write apiEndpoints and buildUrl'),
    compatEndpointNames: toggle('Write short endpoint names as aliases', true),
    importExtension: choice(['auto', 'none', 'js', 'ts'], 'The ending of imports; auto follows the nearest tsconfig'),
  },
  'Typing requests': {
    generateFetchTypes: toggle('Write Endpoints, TypedFetch, TypedStringify and Handlers'),
    globalFetchTypes: toggle("The same, and teach the global fetch the document's URLs"),
    baseUrls: list("Prefixes, besides the document's servers, under which typed fetch knows the paths"),
    generatePaths: toggle('Write paths.ts for openapi-fetch and its family'),
  },
  'Daily use': {
    check: toggle('Write nothing; exit 1 and list the files if the output is out of date'),
    watch: toggle('Generate again when the document or the config changes'),
    quiet: toggle('Print errors only'),
    failOnWarning: toggle('Treat a warning as an error, and write nothing'),
    headers: map({ type: 'string' }, "Headers for the input's origin; ${NAME} reads the environment"),
    timeout: { type: 'number', exclusiveMinimum: 0, default: 30, description: 'Seconds allowed for each download' },
    insecure: toggle("Accept any certificate from the input's origin"),
    allowRefs: list('Further folders and origins that a $ref may reach'),
  },
  'Shaping the output': {
    include: filter('Keep only the operations that meet all of these criteria'),
    exclude: filter('Leave out the operations that meet any of these criteria'),
    schemasOnly: toggle('Write schemas and no endpoint'),
    endpointNaming: choice(['path', 'operationId'], 'What endpoints are named from'),
    groupBy: choice(['path', 'tag'], 'What endpoint folders follow'),
    typeNames: map(TEXT, 'A schema name, or "GET /path", to the name wanted'),
    typePrefix: { type: 'string', default: '', description: 'Text to put before schema names' },
    typeSuffix: { type: 'string', default: '', description: 'Text to put after schema names' },
    typeNameCase: choice(['preserve', 'pascal'], 'The case of type names'),
    declarationStyle: choice(['type', 'interface'], 'How object types are declared'),
    enumStyle: choice(['union', 'const', 'enum'], 'How named enum schemas are written'),
    formats: map({ anyOf: [TEXT, IMPORTED_TYPE] }, 'A format, such as date-time, to the type wanted'),
    nullable: choice(['union', 'optional', 'ignore'], 'What a nullable schema becomes'),
    parameters: map(
      { type: 'string', enum: ['ignore', 'optional', 'required'] },
      'A parameter name to ignore, optional or required',
    ),
    strictFallbackTypes: toggle('Write unknown, not any, where the document does not say', true),
    writers: list('Modules whose default export is a writer of your own'),
  },
} satisfies Record<string, Partial<Record<OptionKey, Rule>>>;

export const OPTIONS: Record<OptionKey, Rule> = {
  ...OPTION_GROUPS['The main job'],
  ...OPTION_GROUPS['Typing requests'],
  ...OPTION_GROUPS['Daily use'],
  ...OPTION_GROUPS['Shaping the output'],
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
