import { posix } from 'node:path';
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
import { urlBeside } from './sign-in.cjs';
import { Source } from './source.cjs';

/** A name and a file for the class that signs users in, which the app does not use yet. */
export function nameAuth(tree: Tree, source: Source, folder: string): SetUp['auth'] {
  return source.uses('Auth') || tree.exists(`/${folder}/auth.ts`)
    ? { name: 'SecurityAuth', file: 'security-auth' }
    : { name: 'Auth', file: 'auth' };
}

/** Writes the files that the set-up needs, and never over one that is there. */
export function generateFiles(
  tree: Tree,
  setUp: SetUp,
  pages: readonly Page[],
  warn: (text: string) => void,
): Rule {
  const { auth, folder, userUrl, externalLogin, token } = setUp;
  const wanted = [
    ...pages.map((page) => `${page}-page`),
    ...(userUrl ? [auth.file, 'sign-in-again'] : []),
    ...(userUrl && !externalLogin ? ['sign-in-form'] : []),
    ...(externalLogin && !userUrl ? ['go-to-login'] : []),
  ].map((name) => posix.join('/', folder, `${name}.ts`));
  const values = {
    authName: auth.name,
    authFile: auth.file,
    token,
    externalLogin: externalLogin && quoted(externalLogin),
    userUrl: userUrl && quoted(userUrl),
    loginUrl: userUrl && !externalLogin && quoted(urlBeside(userUrl, 'login')),
    refreshUrl: userUrl && quoted(urlBeside(userUrl, 'refresh')),
  };
  for (const path of wanted.filter((one) => tree.exists(one))) {
    warn(
      `${path.slice(1)} was there already, and is kept. See that it has what is imported from it.`,
    );
  }
  const isWanted = (path: string) => !tree.exists(path) && wanted.includes(path);
  return mergeWith(apply(url('./files'), [applyTemplates(values), move(folder), filter(isWanted)]));
}
