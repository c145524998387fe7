import type { ValueOf } from './rules.js';
import type { OPTIONS } from './table.js';

type Table = typeof OPTIONS;
type DefaultedKey = { [Key in keyof Table]: Table[Key] extends { default: unknown } ? Key : never }[keyof Table];

/** The value of each option, once the defaults are filled in. A stage picks those that it uses. */
export type OptionValues = { [Key in DefaultedKey]: ValueOf<Table[Key]> } & {
  [Key in Exclude<keyof Table, DefaultedKey>]?: ValueOf<Table[Key]>;
};

export type Filter = NonNullable<OptionValues['exclude']>;

/** A global type such as `Date`, or one to import. */
export type FormatType = OptionValues['formats'][string];

/** The checked and complete options for one document. Only the pipeline and the command line see them whole. */
export interface Settings extends Omit<OptionValues, 'input' | 'writers'> {
  input: string | object;
  output: string;
  /** Module paths, or functions from the library. */
  writers: readonly unknown[];
  write: boolean;
  configFile?: string;
  /** The working directory when the run began, from which its paths lead. */
  cwd: string;
  /** Text that no message may show, and what to show in its place. */
  secrets: ReadonlyMap<string, string>;
}

/** Some options of a run, as a stage declares them. */
export type Uses<Key extends keyof Settings> = Readonly<Pick<Settings, Key>>;
