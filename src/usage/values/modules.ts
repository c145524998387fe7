import { remember } from '../../common/collections.js';
import type { Codebase } from '../source/codebase.js';
import { declarationOf, hasModifier, keyOf, lastName } from '../source/scopes.js';
import { isAssignment, scriptOf } from '../source/script.js';
import { SideTable } from '../source/side-table.js';
import { ANYTHING, type Evaluation, type Values } from './value.js';

import ts = require('typescript');

/** An export's declaration or expression, or its name in this or another module. */
type Exported = { node: ts.Node } | { name: string | undefined; from?: string };

interface ExportTable {
  named: Map<string, Exported>;
  /** The modules of `export *`. */
  stars: string[];
  /** What `module.exports` is set to. */
  whole?: ts.Expression;
}

type ModuleNode = ts.SourceFile | ts.ModuleBlock;

/** Nuxt imports the exports of these folders by itself. */
const AUTO_IMPORTED = /[\\/](composables|utils)[\\/][^\\/]+$/;

/** TypeScript prefers `client.d.ts` to the `client.js` beside it, which alone has the values. */
function implementationOf(file: string): string {
  const code = file.replace(/\.d\.([cm]?)ts$/, '.$1js');
  return code !== file && ts.sys.fileExists(code) ? code : file;
}

/** Gives `a` for `export function a`, and `a` and `b` for `export const { a, b } = value`. */
function namesDeclaredBy(node: ts.Statement): string[] {
  const declarations: readonly ts.NamedDeclaration[] = ts.isVariableStatement(node)
    ? node.declarationList.declarations
    : [node as ts.DeclarationStatement];
  return declarations
    .flatMap(({ name }): (ts.Node | undefined)[] =>
      name && ts.isObjectBindingPattern(name) ? name.elements.map((element) => element.name) : [name],
    )
    .flatMap((name) => keyOf(name) ?? []);
}

function addExports(table: ExportTable, node: ts.Statement): void {
  const { named } = table;
  if (ts.isExportAssignment(node)) named.set('default', { node: node.expression });
  else if (ts.isExportDeclaration(node)) {
    const [from, clause] = [keyOf(node.moduleSpecifier), node.exportClause];
    if (!clause) table.stars.push(from ?? '');
    else if (ts.isNamespaceExport(clause)) named.set(clause.name.text, { name: undefined, from });
    else
      for (const { name, propertyName = name } of clause.elements)
        named.set(name.text, { name: propertyName.text, from });
  } else if (
    ts.isExpressionStatement(node) &&
    isAssignment(node.expression) &&
    ts.isPropertyAccessExpression(node.expression.left)
  ) {
    const [left, right] = [node.expression.left, node.expression.right];
    if (lastName(left.expression) === 'exports') named.set(left.name.text, { node: right });
    else if (lastName(left.expression) === 'module' && left.name.text === 'exports') table.whole = right;
  } else if (hasModifier(node, ts.SyntaxKind.DefaultKeyword)) named.set('default', { node });
  else if (hasModifier(node, ts.SyntaxKind.ExportKeyword)) {
    for (const name of namesDeclaredBy(node)) named.set(name, { name });
  }
}

/** Follows imports and exports. */
export class Modules {
  private readonly tables = new SideTable<ModuleNode, ExportTable>();
  private autoImports?: Map<string, string>;

  constructor(
    private readonly evaluation: Evaluation,
    private readonly codebase: Codebase,
  ) {}

  required(specifier: string, importer: ts.Node): Values {
    const found = this.codebase.resolver.resolve(specifier, scriptOf(importer).file);
    if (found.kind === 'output') return [{ kind: 'generated', output: found.output, keys: [] }];
    if (found.kind === 'package') return [this.evaluation.external(specifier, [])];
    const tree = this.codebase.script(implementationOf(found.file))?.tree;
    const whole = tree && this.tableOf(tree).whole;
    return whole ? this.evaluation.evaluate(whole) : tree ? [{ kind: 'module', node: tree }] : ANYTHING;
  }

  imported(node: ts.ImportClause | ts.ImportSpecifier | ts.NamespaceImport): Values {
    const { moduleSpecifier } = ts.findAncestor(node, ts.isImportDeclaration)!;
    const module = this.required(keyOf(moduleSpecifier) ?? '', node);
    if (ts.isImportSpecifier(node)) return this.evaluation.member(module, (node.propertyName ?? node.name).text);
    return ts.isImportClause(node) && module[0]?.kind === 'module' ? this.evaluation.member(module, 'default') : module;
  }

  exported(module: ModuleNode, name: string, visited = new Set<ModuleNode>()): Values | undefined {
    if (visited.has(module)) return undefined;
    const { named, stars } = this.tableOf(module);
    const found = named.get(name);
    if (found) return this.valueOf(found, module);
    const sources = stars.flatMap((specifier) => this.required(specifier, module));
    for (const source of sources) {
      const values = source.kind === 'module' && this.exported(source.node, name, visited.add(module));
      if (values) return values;
    }
    const generated = sources.filter(({ kind }) => kind === 'generated');
    return generated.length > 0 ? this.evaluation.member(generated, name) : undefined;
  }

  /** The value of a name that no scope declares, which is an automatic import of Nuxt or else a global. */
  global(name: string): Values {
    this.autoImports ??= new Map(
      [...this.codebase.files]
        .filter((file) => AUTO_IMPORTED.test(file))
        .flatMap((file) => this.codebase.script(file) ?? [])
        .flatMap(({ file, tree }) => Array.from(this.tableOf(tree).named.keys(), (key) => [key, file] as const)),
    );
    const file = name in globalThis ? undefined : this.autoImports.get(name);
    const module = file === undefined ? undefined : this.codebase.script(file)?.tree;
    return (module && this.exported(module, name)) ?? [this.evaluation.external('', [name])];
  }

  private valueOf(found: Exported, module: ModuleNode): Values {
    const { evaluation } = this;
    if ('node' in found)
      return ts.isExpression(found.node)
        ? evaluation.evaluate(found.node)
        : evaluation.declared(found.node as ts.Declaration);
    if (found.from !== undefined) {
      const source = this.required(found.from, module);
      return found.name === undefined ? source : evaluation.member(source, found.name);
    }
    const declaration = declarationOf(found.name!, module) ?? declarationOf(found.name!, module, true);
    return declaration ? evaluation.declared(declaration) : ANYTHING;
  }

  private tableOf(module: ModuleNode): ExportTable {
    return remember(this.tables, module, () => {
      const table: ExportTable = { named: new Map(), stars: [] };
      for (const statement of module.statements) addExports(table, statement);
      return table;
    });
  }
}
