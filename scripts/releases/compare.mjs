// Finds what a program that compiled against a released entry point cannot do with the present one.
import { join } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../run.mjs';
import { exportsOf, namesOf, parse, strictly } from './declarations.mjs';

/** Stands for any type argument. */
const SAMPLE = '{ id: string; children: object[] }';
const FOLDER = join(ROOT, 'tmp/releases').replaceAll('\\', '/');

/** A parameter that is bound to text gets a text, and any other a sample that is within its bound. */
function sampleFor({ constraint }) {
  if (!constraint) return SAMPLE;
  return constraint.kind === ts.SyntaxKind.StringKeyword
    ? "'id'"
    : `(${constraint.getText()}) & ${SAMPLE}`;
}

const isValue = (node) => ts.isFunctionDeclaration(node) || ts.isVariableDeclaration(node);

/**
 * The released declarations under new names, with a pair of variables for each. The old names then
 * stand for the present types, so that a break shows once, where it is made.
 */
function pairsFor(entry, text, present) {
  const nodes = exportsOf(parse(text));
  let code = text;
  for (const { name } of nodes.toReversed()) {
    code = `${code.slice(0, name.getStart())}Released${code.slice(name.getStart())}`;
  }
  const names = [...new Set(nodes.map(({ name }) => name.text))];
  // A type that is made from another's keys has those of its own release.
  code = code.replace(
    new RegExp(`(?<=(Omit|Required)<)(${names.join('|')})\\b`, 'g'),
    'Released$&',
  );
  const removed = names.filter((name) => !present.includes(name));
  const kept = names.filter((name) => present.includes(name));
  code = `${code.replace(/^export .*$/gm, '')}\nimport { ${kept} } from '${entry}';\n`;

  const pairs = [];
  for (const node of nodes.filter(({ name }) => kept.includes(name.text))) {
    const { typeParameters: all = [] } = isValue(node) ? {} : node;
    for (const given of [all, all.filter((one) => !one.default)]) {
      const name = node.name.text;
      const type = given.length ? `${name}<${given.map(sampleFor)}>` : name;
      const of = isValue(node) ? 'typeof ' : '';
      code += `declare const pair${pairs.length}: [${of}Released${type}, ${of}${type}];\n`;
      pairs.push(node);
    }
  }
  return { code, pairs, removed };
}

function breaksOf(checker, node, before, now) {
  const name = node.name.text;
  const fits = (a, b) => checker.isTypeAssignableTo(a, b);
  const membersOf = (type) => new Map(type.getProperties().map((one) => [one.name, one]));
  const isOptional = (member) => !!(member.flags & ts.SymbolFlags.Optional);
  // An app only uses a function or a class, but it may both read and write any other type.
  const isOnlyUsed = isValue(node) || ts.isClassDeclaration(node);
  const isKept = (a, b) => fits(b, a) && (isOnlyUsed || fits(a, b));
  if (isValue(node) || before.isUnion() || !before.getProperties().length) {
    return isKept(before, now) ? [] : [name];
  }
  const [old, present] = [before, now].map(membersOf);
  const inherited = (node.heritageClauses ?? []).length
    ? (key) => !node.members.some((member) => member.name?.text === key) && old.has(key)
    : () => false;
  return [...new Set([...old.keys(), ...present.keys()])]
    .filter((key) => {
      const [a, b] = [old.get(key), present.get(key)];
      if (!a) return !isOnlyUsed && !isOptional(b);
      if (!b) return true;
      if (inherited(key)) return false;
      const types = [a, b].map((member) => checker.getTypeOfSymbol(member));
      return isOptional(a) !== isOptional(b) || !isKept(...types);
    })
    .map((key) => `${name}.${key}`);
}

/** Both arguments map an entry point's name to the text of its declarations. */
export function findBreaks(released, present) {
  const files = new Map();
  const paths = {};
  for (const [entry, text] of Object.entries(present)) {
    paths[entry] = [`${FOLDER}/${entry}.d.ts`];
    files.set(paths[entry][0], strictly(text));
  }
  const breaks = Object.keys(released).filter((entry) => !present[entry]);
  const checks = Object.keys(released).flatMap((entry) => {
    if (!present[entry]) return [];
    const names = namesOf(parse(present[entry]));
    const { code, pairs, removed } = pairsFor(entry, strictly(released[entry]), names);
    breaks.push(...removed);
    const path = `${FOLDER}/${entry}.released.d.ts`;
    files.set(path, code);
    return { path, pairs, isWhole: !removed.length };
  });

  const options = {
    strict: true,
    module: ts.ModuleKind.Preserve,
    target: ts.ScriptTarget.ES2022,
    types: [],
    paths,
  };
  const host = ts.createCompilerHost(options);
  host.fileExists = (path) => files.has(path) || ts.sys.fileExists(path);
  host.readFile = (path) => files.get(path) ?? ts.sys.readFile(path);
  host.directoryExists = undefined;
  const program = ts.createProgram(
    checks.map(({ path }) => path),
    options,
    host,
  );
  const checker = program.getTypeChecker();

  for (const { path, pairs, isWhole } of checks) {
    const file = program.getSourceFile(path);
    // A type that cannot be found would fit every other.
    const [fault] = isWhole ? program.getSemanticDiagnostics(file) : [];
    if (fault)
      throw new Error(`${path}: ${ts.flattenDiagnosticMessageText(fault.messageText, ' ')}`);
    file.statements.slice(-pairs.length).forEach(({ declarationList }, index) => {
      const types = declarationList.declarations[0].type.elements.map(checker.getTypeFromTypeNode);
      breaks.push(...breaksOf(checker, pairs[index], ...types));
    });
  }
  return [...new Set(breaks)].sort();
}
