/** Operations match if they meet every criterion given in `include`, or any one given in `exclude`. */
export interface Filter {
  tags?: readonly string[];
  /** Globs, in which `*` stays within a segment and `**` crosses segments. */
  paths?: readonly string[];
  methods?: readonly string[];
  deprecated?: boolean;
}

/** A global type such as `Date`, or one to import. */
export type FormatType = string | { import: string; from: string };

/** The options that have a value even when the user gives none. docs/configuration.md describes each. */
export interface DefaultedOptions {
  clean: boolean;
  pretty: boolean;
  verbose: boolean;
  pathPrefixSkip: number;
  generateApiEndpoints: boolean;
  compatEndpointNames: boolean;
  importExtension: 'auto' | 'none' | 'js' | 'ts';
  generateFetchTypes: boolean;
  globalFetchTypes: boolean;
  baseUrls: readonly string[];
  generatePaths: boolean;
  check: boolean;
  watch: boolean;
  quiet: boolean;
  failOnWarning: boolean;
  headers: Readonly<Record<string, string>>;
  timeout: number;
  insecure: boolean;
  allowRefs: readonly string[];
  schemasOnly: boolean;
  endpointNaming: 'path' | 'operationId';
  groupBy: 'path' | 'tag';
  typeNames: Readonly<Record<string, string>>;
  typePrefix: string;
  typeSuffix: string;
  typeNameCase: 'preserve' | 'pascal';
  declarationStyle: 'type' | 'interface';
  enumStyle: 'union' | 'const' | 'enum';
  formats: Readonly<Record<string, FormatType>>;
  nullable: 'union' | 'optional' | 'ignore';
  parameters: Readonly<Record<string, 'ignore' | 'optional' | 'required'>>;
  strictFallbackTypes: boolean;
}

export interface OptionalOptions {
  pathPrefix?: string;
  include?: Filter;
  exclude?: Filter;
}

/** The checked and complete options for one document. */
export interface Settings extends DefaultedOptions, OptionalOptions {
  input: string | object;
  output: string;
  /** Module paths, or functions from the library. */
  writers: readonly unknown[];
  write: boolean;
  configFile?: string;
  /** Text that no message may show, and what to show in its place. */
  secrets: ReadonlyMap<string, string>;
}
