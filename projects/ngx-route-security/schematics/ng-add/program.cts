import { posix } from 'node:path';
import { Tree } from '@angular-devkit/schematics';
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

  const settings = ts.getParsedCommandLineOfConfigFile(
    absolute(tsConfig, 'tsconfig.json'),
    {},
    {
      fileExists,
      readFile,
      readDirectory: () => [],
      getCurrentDirectory: () => '/',
      useCaseSensitiveFileNames: true,
      onUnRecoverableConfigFileDiagnostic: () => undefined,
    },
  );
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
