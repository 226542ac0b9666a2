import { posix } from 'node:path';
import { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import { ProvidersPlace } from './root-providers.cjs';

/** Names by the module that they come from. A file of the workspace starts with a slash. */
export type Imports = Readonly<Record<string, readonly string[]>>;

export function importLines(imports: Imports): string[] {
  return Object.entries(imports)
    .filter(([, names]) => names.length)
    .map(([from, names]) => `import { ${names.join(', ')} } from '${from}';`);
}

export function pathFrom(file: string, to: string): string {
  const path = posix.relative(posix.dirname(file), posix.normalize(to));
  return path.startsWith('.') ? path : `./${path}`;
}

/** Insertions into the app's files, all made at the end, while their positions still hold. */
export class Edits {
  private readonly byFile = new Map<ts.SourceFile, { at: number; text: string }[]>();
  private readonly imports = new Map<ts.SourceFile, Record<string, string[]>>();
  private readonly providers = new Map<ProvidersPlace, string[]>();

  addImports(file: ts.SourceFile, imports: Imports): void {
    const declarations = file.statements.filter(ts.isImportDeclaration);
    const isMissing = (name: string) =>
      !declarations.some((one) => localNamesOf(one).includes(name));
    const added = this.imports.get(file) ?? {};
    for (const [module, names] of Object.entries(imports)) {
      const from = module.startsWith('/') ? pathFrom(file.fileName, module) : module;
      added[from] = [...new Set([...(added[from] ?? []), ...names.filter(isMissing)])];
    }
    this.imports.set(file, added);
  }

  /** First, so ahead of any layout or wildcard. */
  addRoutes(routes: ts.ArrayLiteralExpression, lines: readonly string[]): void {
    const isOneLine = !routes.getText().includes('\n');
    const text = ['', ...lines, ...(isOneLine ? [''] : [])].join('\n');
    this.insert(routes.getSourceFile(), routes.getStart() + 1, text);
  }

  addProvider(place: ProvidersPlace, provider: string): void {
    this.providers.set(place, [...(this.providers.get(place) ?? []), provider]);
  }

  /** Puts code at the head of a list of elements or arguments. */
  addFirst(list: ts.NodeArray<ts.Node>, file: ts.SourceFile, code: string): void {
    const [first] = list;
    const gap = first && lineBreakBefore(first);
    const at = first?.getStart() ?? list.pos;
    this.insertCode(file, at, first ? `${code},${gap ? '\n' : ' '}` : code);
  }

  commit(tree: Tree): void {
    this.imports.forEach((imports, file) => this.writeImports(file, imports));
    this.providers.forEach((providers, place) => this.writeProviders(place, providers));
    for (const [file, insertions] of this.byFile) {
      const eol = file.text.includes('\r\n') ? '\r\n' : '\n';
      const update = tree.beginUpdate(file.fileName);
      for (const { at, text } of insertions) update.insertRight(at, text.replaceAll('\n', eol));
      tree.commitUpdate(update);
    }
  }

  /** Joins the app's own import from a module, where it has one. */
  private writeImports(file: ts.SourceFile, imports: Imports): void {
    const declarations = file.statements.filter(ts.isImportDeclaration);
    const last = declarations.at(-1);
    for (const [from, names] of Object.entries(imports).filter(([, { length }]) => length)) {
      const clause = declarations.find(
        ({ moduleSpecifier, importClause }) =>
          moduleSpecifier.getText().slice(1, -1) === from &&
          importClause?.getText().startsWith('{'),
      )?.importClause?.namedBindings;
      const lastName = clause && ts.isNamedImports(clause) && clause.elements.at(-1);
      const [line] = importLines({ [from]: names });
      if (lastName) this.insert(file, lastName.end, `, ${names.join(', ')}`);
      else this.insert(file, last?.end ?? 0, last ? `\n${line}` : `${line}\n`);
    }
  }

  private writeProviders(place: ProvidersPlace, providers: readonly string[]): void {
    const isList = ts.isArrayLiteralExpression(place);
    const last = (isList ? place.elements : place.properties).at(-1);
    const gap = last && lineBreakBefore(last) ? '\n' : ' ';
    const list = providers.join(`,${gap}`);
    const text = isList ? list : `providers: [${list}]`;
    const at = last?.end ?? place.getStart() + 1;
    this.insertCode(place.getSourceFile(), at, last ? `,${gap}${text}` : text);
  }

  /** Indents the code's further lines as deep as the line that it starts in. */
  private insertCode(file: ts.SourceFile, at: number, code: string): void {
    const line = file.text.slice(file.text.lastIndexOf('\n', at - 1) + 1);
    this.insert(file, at, code.replaceAll('\n', `\n${/^[ \t]*/.exec(line)?.[0]}`));
  }

  private insert(file: ts.SourceFile, at: number, text: string): void {
    this.byFile.set(file, [...(this.byFile.get(file) ?? []), { at, text }]);
  }
}

function lineBreakBefore(node: ts.Node): boolean {
  return node.getSourceFile().text.slice(node.pos, node.getStart()).includes('\n');
}

function localNamesOf({ importClause }: ts.ImportDeclaration): string[] {
  const named = importClause?.namedBindings;
  return named && ts.isNamedImports(named) ? named.elements.map(({ name }) => name.text) : [];
}
