import { posix } from 'node:path';
import { SchematicsException, Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import { Project } from '../project.cjs';

/** The app as TypeScript sees it: every file that its entry point leads to, without packages. */
export function loadProgram(tree: Tree, project: Project): ts.Program {
  const { browser, main, tsConfig } = project.definition.targets.get('build')?.options ?? {};
  const absolute = (path: unknown, otherwise: string) =>
    posix.join('/', typeof path === 'string' ? path : otherwise);
  const fileExists = (path: string) => {
    try {
      return !path.includes('/node_modules/') && tree.exists(path);
    } catch {
      // The tree throws for a folder, and for a path that leaves the workspace.
      return false;
    }
  };
  const readFile = (path: string) => (fileExists(path) ? tree.readText(path) : undefined);

  // TypeScript would go on without such a file's path aliases, and the routes would seem to be missing.
  const broken: string[] = [];
  const readSettings = (path: string) => {
    const text = tree.read(path)?.toString();
    if (text && ts.parseConfigFileTextToJson(path, text).error) broken.push(path.slice(1));
    return text;
  };
  const settings = ts.getParsedCommandLineOfConfigFile(
    absolute(tsConfig, 'tsconfig.json'),
    {},
    {
      fileExists,
      readFile: readSettings,
      readDirectory: () => [],
      getCurrentDirectory: () => '/',
      useCaseSensitiveFileNames: true,
      onUnRecoverableConfigFileDiagnostic: () => undefined,
    },
  );
  if (broken[0]) {
    throw new SchematicsException(`${broken[0]} is not JSON in UTF-8, so nothing was changed.`);
  }
  return ts.createProgram({
    rootNames: [absolute(browser ?? main, `${project.codeRoot}/../main.ts`)],
    options: {
      module: ts.ModuleKind.ES2022,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      ...settings?.options,
      noLib: true,
      types: [],
    },
    host: {
      fileExists,
      readFile,
      getSourceFile(path, options) {
        const text = readFile(path);
        return text === undefined ? undefined : ts.createSourceFile(path, text, options, true);
      },
      getDefaultLibFileName: () => 'lib.d.ts',
      getCurrentDirectory: () => '/',
      getCanonicalFileName: (path) => path,
      getNewLine: () => '\n',
      useCaseSensitiveFileNames: () => true,
      writeFile: () => undefined,
    },
  });
}
