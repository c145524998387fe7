import { dependenciesFirst, reachable, remember } from '../../common/collections.js';
import { ref, UNKNOWN } from '../../model/type-tree.js';
import type { Schema, TypeNode } from '../../model/types.js';
import { deriveSchema, draft } from '../drafts.js';
import { assemble } from '../schema/outline.js';
import type { Family, Lineage } from './lineage.js';
import type { Tags } from './tags.js';

/**
 * The parents of which each schema must extend the base alone. To extend the parent itself would be
 * circular where it is a union that holds the schema, and impossible where it has a tag of its own.
 */
function findRebased(families: readonly Family[], lineage: Lineage): Map<Schema, Set<Schema>> {
  const rebased = new Map<Schema, Set<Schema>>();
  const rebase = (child: Schema, parent: Schema): void => void remember(rebased, child, () => new Set()).add(parent);
  for (const [parent, { choices }] of lineage.outlines) {
    if (choices.length === 0 || lineage.directChildrenOf(parent).length === 0) continue;
    const held = reachable(lineage.alternativesOf(parent), (schema) => lineage.alternativesOf(schema));
    const needed = lineage.withAncestors(held);
    for (const child of lineage.directChildrenOf(parent)) if (needed.has(child)) rebase(child, parent);
  }
  for (const { children, parent: head } of families) {
    for (const child of lineage.withAncestors(children)) {
      for (const parent of lineage.parentsOf(child)) if (children.has(parent) || parent === head) rebase(child, parent);
    }
  }
  return rebased;
}

const saysNothing = (part: TypeNode): boolean =>
  part.kind === 'unknown' || (part.kind === 'object' && part.properties.length === 0 && !part.index);

/** Moves what children share with a parent into a `Base` schema, and has both extend that. Returns the bases. */
export function extractBases(families: readonly Family[], lineage: Lineage, tags: Map<Schema, Tags>): Schema[] {
  const rebased = findRebased(families, lineage);
  const needsBase = new Set([...rebased.values()].flatMap((parents) => [...parents]));
  const bases = new Map<Schema, Schema>();
  for (const schema of dependenciesFirst([...needsBase, ...rebased.keys()], (each) => lineage.parentsOf(each))) {
    const outline = lineage.outlines.get(schema);
    if (!outline) continue;
    for (const parent of rebased.get(schema) ?? []) {
      const base = bases.get(parent);
      outline.parts = outline.parts.map((part) =>
        part.kind !== 'ref' || part.schema !== parent ? part : base ? ref(base) : UNKNOWN,
      );
      for (const [name, values] of tags.get(parent) ?? []) {
        const own = remember(tags, schema, (): Tags => new Map());
        if (!own.has(name) && lineage.propertyOf(schema) !== name) own.set(name, values);
      }
    }
    if (!needsBase.has(schema)) continue;
    const isConstraint = (members: TypeNode[]): boolean =>
      members.length > 0 && members.every((member) => member.kind === 'object' && member.implied);
    const constraints = outline.choices.filter(isConstraint);
    if (outline.parts.every(saysNothing) && constraints.length === 0) continue;
    const base = deriveSchema(schema, 'Base', {
      description: 'What the schemas that extend this one inherit from it.',
    });
    draft(base).type = assemble({ ...outline, choices: constraints, nullable: false });
    bases.set(schema, base);
    outline.parts = [ref(base)];
    outline.choices = outline.choices.filter((members) => !isConstraint(members));
  }
  return [...bases.values()];
}
