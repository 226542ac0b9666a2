import {
  apply,
  applyTemplates,
  filter,
  mergeWith,
  move,
  Rule,
  Tree,
  url,
} from '@angular-devkit/schematics';
import { Page } from './pages.cjs';
import { quoted, SetUp } from './set-up.cjs';
import { apiOf } from './sign-in.cjs';
import { Source } from './source.cjs';

/** A name and a file for the class that has the user, which the app does not use yet. */
export function nameAuth(tree: Tree, source: Source, folder: string): SetUp['auth'] {
  return source.uses('Auth') || tree.exists(`/${folder}/auth.ts`)
    ? { name: 'SecurityAuth', file: 'security-auth' }
    : { name: 'Auth', file: 'auth' };
}

/** Writes the files that the set-up needs, and never over one that is there. */
export function generateFiles(tree: Tree, setUp: SetUp, pages: readonly Page[]): Rule {
  const { auth, folder, userUrl, externalLogin } = setUp;
  const wanted = [
    ...pages.map((page) => `${page}-page`),
    ...(userUrl ? [auth.file] : []),
    ...(externalLogin ? ['go-to-login'] : []),
  ];
  const values = {
    authName: auth.name,
    authFile: auth.file,
    userUrl: userUrl && quoted(userUrl),
    loginUrl: userUrl && quoted(`${apiOf(userUrl).replace(/[^/]+$/, '')}login`),
  };
  const isWanted = (path: string) =>
    !tree.exists(path) && wanted.some((name) => path.endsWith(`/${name}.ts`));
  return mergeWith(apply(url('./files'), [applyTemplates(values), move(folder), filter(isWanted)]));
}
