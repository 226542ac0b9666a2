// Reads a package's type declarations in a form in which the compiler compares them strictly.
import ts from 'typescript';

const { factory } = ts;
const printer = ts.createPrinter({ removeComments: true });

export const parse = (text) =>
  ts.createSourceFile('types.d.ts', text, ts.ScriptTarget.Latest, true);

export const withoutComments = (text) => printer.printFile(parse(text));

const isHidden = (member) =>
  (member.name && ts.isPrivateIdentifier(member.name)) ||
  ts.getCombinedModifierFlags(member) & (ts.ModifierFlags.Private | ts.ModifierFlags.Static);

/**
 * Makes each method a property, since the compiler lets a method narrow its input, and drops private
 * members, which would make a class unlike any other.
 */
export function strictly(text) {
  const transformer = (context) => {
    const visit = (original) => {
      if (ts.isClassElement(original) && isHidden(original)) return undefined;
      const node = ts.visitEachChild(original, visit, context);
      if (!ts.isMethodSignature(node) && !ts.isMethodDeclaration(node)) return node;
      const type = factory.createFunctionTypeNode(node.typeParameters, node.parameters, node.type);
      const create = ts.isMethodSignature(node)
        ? 'createPropertySignature'
        : 'createPropertyDeclaration';
      return factory[create](undefined, node.name, node.questionToken, type);
    };
    return (file) => ts.visitNode(file, visit);
  };
  return printer.printFile(ts.transform(parse(text), [transformer]).transformed[0]);
}

/** The exported names, apart from those that are not for apps. */
export function namesOf(file) {
  return file.statements
    .filter(ts.isExportDeclaration)
    .flatMap(({ exportClause }) => exportClause?.elements ?? [])
    .map(({ name }) => name.text)
    .filter((name) => !name.startsWith('ɵ'));
}

/** The declarations of those names. A name may have several, or one in another entry point. */
export function exportsOf(file) {
  const names = namesOf(file);
  return file.statements
    .map((node) => (ts.isVariableStatement(node) ? node.declarationList.declarations[0] : node))
    .filter(({ name }) => names.includes(name?.text));
}
