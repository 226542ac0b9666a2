import { posix } from 'node:path';
import { strings, Tree } from '@angular-devkit/schematics';
import ts from 'typescript';

/** The app's own TypeScript files, without tests. */
export function sourcesUnder(tree: Tree, folder: string): string[] {
  const paths: string[] = [];
  tree.getDir(posix.normalize(folder)).visit((path) => {
    if (/(?<!\.spec|\.d)\.ts$/.test(path)) paths.push(path);
  });
  return paths;
}

/** The array that the app gives to `provideRouter()` or `RouterModule.forRoot()`. */
export function findRootRoutes(
  tree: Tree,
  sources: string[],
): ts.ArrayLiteralExpression | undefined {
  for (const path of sources) {
    const call = find(
      parse(tree, path),
      (node): node is ts.CallExpression =>
        ts.isCallExpression(node) &&
        ['provideRouter', 'RouterModule.forRoot'].includes(node.expression.getText()),
    );
    if (call?.arguments[0]) return arrayOf(tree, call.arguments[0]);
  }
  return undefined;
}

/** Puts the pages first, ahead of any layout or wildcard, and gives those that were missing. */
export function addPageRoutes(
  tree: Tree,
  routes: ts.ArrayLiteralExpression,
  folder: string,
): string[] {
  const file = routes.getSourceFile();
  const hasRoute = (path: string) =>
    routes.elements.some(
      (route) =>
        ts.isObjectLiteralExpression(route) &&
        route.properties.some((one) => one.getText().replace(/[\s'"`]/g, '') === `path:${path}`),
    );
  const missing = ['login', 'denied'].filter((page) => !hasRoute(page));
  if (!missing.length) return missing;

  const from = posix.relative(posix.dirname(file.fileName), posix.join('/', folder));
  const lines = missing.flatMap((page) => [
    '  {',
    `    path: '${page}',`,
    '    data: accessRules({ anonymousAccess: true }),',
    `    loadComponent: () => import('${from.startsWith('.') ? '' : './'}${from}/${page}-page').then((m) => m.${strings.classify(page)}Page),`,
    '  },',
  ]);
  const eol = file.text.includes('\r\n') ? '\r\n' : '\n';
  const isOneLine = !routes.getText().includes('\n');
  const update = tree.beginUpdate(file.fileName);
  update.insertRight(routes.getStart() + 1, ['', ...lines, ...(isOneLine ? [''] : [])].join(eol));
  if (!/\baccessRules\b/.test(file.text)) {
    const lastImport = file.statements.filter(ts.isImportDeclaration).at(-1);
    const statement = "import { accessRules } from 'ngx-route-security';";
    update.insertRight(lastImport?.end ?? 0, lastImport ? eol + statement : statement + eol);
  }
  tree.commitUpdate(update);
  return missing;
}

function arrayOf(tree: Tree, node: ts.Node): ts.ArrayLiteralExpression | undefined {
  if (ts.isArrayLiteralExpression(node)) return node;
  if (ts.isSatisfiesExpression(node) || ts.isAsExpression(node))
    return arrayOf(tree, node.expression);
  return ts.isIdentifier(node) ? arrayNamed(tree, node.getSourceFile(), node.text) : undefined;
}

function arrayNamed(
  tree: Tree,
  file: ts.SourceFile,
  name: string,
): ts.ArrayLiteralExpression | undefined {
  const declaration = find(
    file,
    (node): node is ts.VariableDeclaration | ts.ImportSpecifier =>
      (ts.isVariableDeclaration(node) || ts.isImportSpecifier(node)) &&
      node.name.getText() === name,
  );
  if (!declaration) return undefined;
  if (ts.isVariableDeclaration(declaration)) {
    return declaration.initializer && arrayOf(tree, declaration.initializer);
  }
  const specifier = declaration.parent.parent.parent.moduleSpecifier.getText().slice(1, -1);
  const path = posix.join(posix.dirname(file.fileName), `${specifier}.ts`);
  const exported = (declaration.propertyName ?? declaration.name).text;
  return tree.exists(path) ? arrayNamed(tree, parse(tree, path), exported) : undefined;
}

function parse(tree: Tree, path: string): ts.SourceFile {
  return ts.createSourceFile(path, tree.readText(path), ts.ScriptTarget.Latest, true);
}

function find<T extends ts.Node>(node: ts.Node, test: (node: ts.Node) => node is T): T | undefined {
  return test(node) ? node : ts.forEachChild(node, (child) => find(child, test));
}
