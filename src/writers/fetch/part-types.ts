import { remember } from '../../common/collections.js';
import { shortHash } from '../../common/hash.js';
import type { Declaration } from '../../model/named.js';
import { isLeaf } from '../../model/type-tree.js';
import type { TypeNode } from '../../model/types.js';
import type { SourceFile } from '../../printer/source-file.js';
import { alias, type Statement, type Syntax } from '../../printer/syntax.js';
import type { Job } from '../job.js';

/** From this many operations on, loading their files is most of what the compiler does for a typed call. */
const MANY_OPERATIONS = 2000;

export const isHuge = ({ endpoints }: Pick<Job, 'endpoints'>): boolean => endpoints.length >= MANY_OPERATIONS;

const isBrief = (type: TypeNode): boolean => isLeaf(type) || (type.kind === 'array' && isLeaf(type.items));

/**
 * How `Endpoints` refers to the types of an operation. They go by their own names, which messages then show. In a huge API
 * most are alike, so each shape is written once beside `Endpoints`, which then needs no endpoint's file.
 */
export class PartTypes {
  readonly shared: Statement[] = [];
  private readonly names = new Map<string, string>();
  private readonly taken: Set<string>;
  private readonly isHuge: boolean;

  constructor(
    private readonly file: SourceFile,
    { api, endpoints }: Pick<Job, 'api' | 'endpoints'>,
  ) {
    this.isHuge = isHuge({ endpoints });
    this.taken = new Set(api.schemas.map(({ name }) => name));
  }

  of(declaration: Declaration): Syntax {
    const { file } = this;
    if (!this.isHuge) return file.name(declaration);
    const syntax = file.spell(declaration.type);
    return isBrief(declaration.type) ? syntax : this.once(syntax);
  }

  /** A type that many operations of a huge API are likely to have. */
  once(syntax: Syntax): Syntax {
    if (!this.isHuge) return syntax;
    const text = this.file.printer.type(syntax);
    return remember(this.names, text, () => {
      let name = `Part_${shortHash(text)}`;
      while (this.taken.has(name)) name += '_';
      this.taken.add(name);
      this.shared.push(alias(name, syntax));
      return name;
    });
  }

  spell(type: TypeNode): Syntax {
    return this.file.spell(type);
  }
}
