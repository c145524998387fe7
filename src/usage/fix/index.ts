import path from 'node:path';
import { groupBy, remember } from '../../common/collections.js';
import { withSlashes } from '../../common/paths.js';
import type { Uses } from '../../config/options.js';
import { isJsonMedia } from '../../model/media.js';
import type { Declaration, NamedApi, NamedOperation } from '../../model/named.js';
import { isRelative } from '../../printer/spelling.js';
import { isInferred, type TypingOptions } from '../advice.js';
import type { CallSite } from '../calls/finder.js';
import { declarationOf, enclosingFunction, keyOf } from '../source/scopes.js';
import { eachNode, isAssignment, scriptOf, type Script } from '../source/script.js';
import type { Finding, Survey } from '../survey.js';
import { CLIENTS } from '../values/clients.js';
import type { Evaluator } from '../values/evaluator.js';
import { applyEdits, insertion, type Edit } from './edits.js';
import { addImport, canImport, dropUnusedImports, quoteFor, withEmptiedLines } from './import-edits.js';
import { SlotFinder } from './slots.js';
import ts = require('typescript');

/** What is generated for one document. */
export interface FixTarget {
  /** With the filters applied, so that no type is named that is not written. */
  api: NamedApi;
  options: TypingOptions & Uses<'output'>;
  importExtension: string;
}

export interface Rewrite {
  script: Script;
  text: string;
  /** How many calls were converted. */
  calls: number;
}

/** The types of an operation's successes that have a JSON body. */
function successTypes({ responses, types }: NamedOperation): Declaration[] {
  const hasJson = ({ content }: NamedOperation['responses'][number]): boolean =>
    content.some(
      ({ mediaType, type }) =>
        (isJsonMedia(mediaType) || mediaType === '*/*') && type.kind !== 'unknown' && type.kind !== 'binary',
    );
  return responses
    .filter((each) => each.status[0] === '2' && hasJson(each))
    .map(({ status }) => types.responses[status]!);
}

const offersText = ({ responses }: NamedOperation): boolean =>
  responses.some(({ content }) => content.some(({ mediaType }) => /^text\/(?!json|plain)|xml/.test(mediaType)));

/** Whether the result meets a type that is written elsewhere: a return type, or that of a variable which is set again. */
function meetsOtherType(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isAwaitExpression(parent)) return meetsOtherType(parent);
  if (ts.isVariableDeclaration(parent))
    return parent.type !== undefined || scriptOf(node).assignments.has(keyOf(parent.name) ?? '');
  return (
    isAssignment(parent) ||
    ((ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) && enclosingFunction(node)?.type !== undefined)
  );
}

/** Converts the matched calls of one file. */
class FileFixer {
  private readonly edits: Edit[] = [];
  private readonly wanted = new Map<string, Set<string>>();

  constructor(
    private readonly script: Script,
    private readonly slots: SlotFinder,
    private readonly evaluator: Evaluator,
  ) {}

  rewrite(
    findings: readonly Finding[],
    targets: readonly FixTarget[],
    isGenerated: (operation: NamedOperation) => boolean,
  ): Rewrite | [] {
    const { script, slots, edits } = this;
    const written = groupBy(slots.writtenIn(script.tree), ({ call }) => call);
    const readers = slots.readersIn(script);
    let calls = 0;
    for (const finding of findings) {
      const { site, operations } = finding;
      const target = targets[finding.subject]!;
      const declarations =
        operations.length === 1 && isGenerated(operations[0]!) && !site.methods.includes('HEAD')
          ? successTypes(operations[0]!)
          : [];
      if (declarations.length === 0 || site.isReshaped || !slots.wantsJson(site.call)) continue;
      const type = (): string => declarations.map((each) => this.nameOf(each, target)).join(' | ');
      const all = [slots.typeArgumentOf(site), ...(written.get(site.call) ?? []).map((slot) => slot.type)].filter(
        (each) => each !== undefined,
      );
      const before = edits.length;
      for (const node of all.filter(
        (each) =>
          this.isHandWritten(each) && !(each.kind === ts.SyntaxKind.StringKeyword && offersText(operations[0]!)),
      ))
        edits.push({ start: node.getStart(), end: node.end, text: type() });
      if (all.length === 0 && !site.call.typeArguments && !isInferred(finding, target.options))
        this.addType(site, readers.get(site.call) ?? [], type);
      if (edits.length > before) calls++;
    }
    if (calls === 0) return [];
    const first = Math.min(...edits.map(({ start }) => start));
    const imports = Array.from(this.wanted, ([specifier, names]) =>
      addImport(script, specifier, [...names].sort(), first),
    );
    const removals = withEmptiedLines(
      script.text,
      dropUnusedImports(script, edits, (each) => this.isTypeAlone(each)),
      imports,
    );
    return {
      script,
      calls,
      text: applyEdits(script.text, [...edits, ...imports, ...removals]).replace(/^\r?\n(?=import type)/, (blank) =>
        script.text.startsWith(blank) ? blank : '',
      ),
    };
  }

  /** Not one of ours already, nor one that says more than the body's shape: that it is a file, a mixture, or the caller's to name. */
  private isHandWritten(type: ts.TypeNode): boolean {
    const isMixture =
      ts.isIntersectionTypeNode(type) || (ts.isUnionTypeNode(type) && !type.types.every(ts.isLiteralTypeNode));
    let result =
      !isMixture &&
      !/^(unknown|never|void|undefined|const|Blob|File|ArrayBuffer|ReadableStream|Partial|Required|Pick|Omit)\b/.test(
        type.getText(),
      );
    eachNode(type, (node) => {
      if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument))
        result &&= this.evaluator.required(keyOf(node.argument.literal) ?? '', node)[0]!.kind !== 'generated';
      if (!ts.isTypeReferenceNode(node)) return;
      const declaration = ts.isIdentifier(node.typeName) && declarationOf(node.typeName.text, node, true);
      result &&=
        !(declaration && ts.isTypeParameterDeclaration(declaration)) &&
        this.evaluator.named(node.typeName)[0]!.kind !== 'generated';
    });
    return result;
  }

  private isTypeAlone(specifier: ts.ImportSpecifier): boolean {
    const [module] = this.evaluator.required(keyOf(specifier.parent.parent.parent.moduleSpecifier) ?? '', specifier);
    const declaration =
      module?.kind === 'module' && declarationOf((specifier.propertyName ?? specifier.name).text, module.node, true);
    return !!declaration && (ts.isInterfaceDeclaration(declaration) || ts.isTypeAliasDeclaration(declaration));
  }

  private addType(
    { call, family, wrapper, isGuess }: CallSite,
    readers: readonly ts.CallExpression[],
    type: () => string,
  ): void {
    const isUsed = (node: ts.Node): boolean =>
      ts.isAwaitExpression(node.parent) ? isUsed(node.parent) : !ts.isExpressionStatement(node.parent);
    if (family && CLIENTS[family].takesType && !wrapper && !isGuess) {
      if ((isUsed(call) || readers.length > 0) && !meetsOtherType(call))
        this.edits.push(insertion(call.arguments.pos - 1, `<${type()}>`));
      return;
    }
    for (const reader of readers.filter(
      (each) => isUsed(each) && !meetsOtherType(each) && !ts.isAssertionExpression(each.parent),
    )) {
      // At the start of a statement, a parenthesis could join it to the one before.
      if (ts.findAncestor(reader, ts.isExpressionStatement)?.getStart() === reader.getStart()) continue;
      const standsAlone =
        ts.isReturnStatement(reader.parent) ||
        ts.isArrowFunction(reader.parent) ||
        ts.isVariableDeclaration(reader.parent);
      if (!standsAlone) this.edits.push(insertion(reader.getStart(), '('));
      this.edits.push(insertion(reader.end, ` as Promise<${type()}>${standsAlone ? '' : ')'}`));
    }
  }

  /** The barrel has every type, unless a schema of the same name hides it. */
  private nameOf({ name, file }: Declaration, { api, options, importExtension }: FixTarget): string {
    const { script } = this;
    const source = api.schemas.some((schema) => schema.name === name)
      ? file.slice(0, -'.ts'.length)
      : importExtension
        ? 'index'
        : '';
    const route = withSlashes(path.relative(path.dirname(script.file), path.resolve(options.output, source)));
    const specifier = (isRelative(route) ? route : route ? `./${route}` : '.') + importExtension;
    const existing = declarationOf(name, script.tree, true);
    if (existing && this.evaluator.declared(existing)[0]!.kind === 'generated') return name;
    const isTaken = existing ?? [...this.wanted].some(([other, names]) => other !== specifier && names.has(name));
    if (isTaken || !canImport(script)) return `import(${quoteFor(script, specifier)}).${name}`;
    remember(this.wanted, specifier, () => new Set()).add(name);
    return name;
  }
}

/** The new text of each TypeScript file that has calls to convert. */
export function planFixes({ findings, evaluator, finder }: Survey, targets: readonly FixTarget[]): Rewrite[] {
  const slots = new SlotFinder(evaluator, finder);
  const generated = new Set(targets.flatMap(({ api }) => api.operations.map(({ node }) => node)));
  const matched = findings.filter(({ status, script }) => status === 'matched' && script.isTypeScript);
  return [...groupBy(matched, ({ script }) => script)].flatMap(([script, all]) =>
    new FileFixer(script, slots, evaluator).rewrite(all, targets, ({ node }) => generated.has(node)),
  );
}
