import { groupBy } from '../common/collections.js';
import type { OutputFile } from '../common/marker.js';
import { SourceFile } from '../printer/source-file.js';
import type { Job } from './job.js';

/** The types of endpoints, webhooks and callbacks, each operation followed by its short names. */
export function writeEndpoints({ api, style }: Job): OutputFile[] {
  return Array.from(
    groupBy(api.operations, ({ file }) => file),
    ([path, operations]) => {
      const all = operations.flatMap(({ declarations }) => declarations);
      const names = all.flatMap(({ declaration: { name }, alias }) => (alias ? [name, alias] : name));
      const file = new SourceFile(path, style, names);
      const sections: string[] = [];
      for (const { declarations } of operations) {
        let aliases = '';
        for (const { declaration, alias } of declarations) {
          sections.push(file.declare(declaration));
          if (alias) aliases += file.alias(alias, declaration.name, { deprecated: declaration.docs.deprecated });
        }
        sections.push(aliases);
      }
      return file.finish(sections);
    },
  );
}
