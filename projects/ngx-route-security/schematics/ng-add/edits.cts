import { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import { ProvidersPlace } from './root-providers.cjs';

/** Names by the module that they come from. */
export type Imports = Readonly<Record<string, readonly string[]>>;

export function importLines(imports: Imports): string[] {
  return Object.entries(imports)
    .filter(([, names]) => names.length)
    .map(([from, names]) => `import { ${names.join(', ')} } from '${from}';`);
}

/** Insertions into the app's files, all made at the end, while their positions still hold. */
export class Edits {
  private readonly byFile = new Map<ts.SourceFile, { at: number; text: string }[]>();

  addImports(file: ts.SourceFile, imports: Imports): void {
    const declarations = file.statements.filter(ts.isImportDeclaration);
    const isMissing = (name: string) =>
      !declarations.some((one) => one.importClause?.getText().split(/\W+/).includes(name));
    const missing = Object.entries(imports).map(
      ([from, names]) => [from, names.filter(isMissing)] as const,
    );
    const last = declarations.at(-1);
    for (const line of importLines(Object.fromEntries(missing))) {
      this.insert(file, last?.end ?? 0, last ? `\n${line}` : `${line}\n`);
    }
  }

  /** First, so ahead of any layout or wildcard. */
  addRoutes(routes: ts.ArrayLiteralExpression, lines: readonly string[]): void {
    const isOneLine = !routes.getText().includes('\n');
    const text = ['', ...lines, ...(isOneLine ? [''] : [])].join('\n');
    this.insert(routes.getSourceFile(), routes.getStart() + 1, text);
  }

  addProvider(place: ProvidersPlace, provider: string): void {
    const isList = ts.isArrayLiteralExpression(place);
    const text = isList ? provider : `providers: [${provider}]`;
    const last = (isList ? place.elements : place.properties).at(-1);
    const file = place.getSourceFile();
    if (!last) return this.insert(file, place.getStart() + 1, text);
    const indent = /\n[ \t]*$/.exec(file.text.slice(last.pos, last.getStart()))?.[0];
    this.insert(file, last.end, `,${indent ?? ' '}${text}`);
  }

  commit(tree: Tree): void {
    for (const [file, insertions] of this.byFile) {
      const eol = file.text.includes('\r\n') ? '\r\n' : '\n';
      const update = tree.beginUpdate(file.fileName);
      for (const { at, text } of insertions) update.insertRight(at, text.replaceAll('\n', eol));
      tree.commitUpdate(update);
    }
  }

  private insert(file: ts.SourceFile, at: number, text: string): void {
    this.byFile.set(file, [...(this.byFile.get(file) ?? []), { at, text }]);
  }
}
