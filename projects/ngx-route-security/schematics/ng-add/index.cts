import {
  apply,
  chain,
  filter,
  mergeWith,
  move,
  applyTemplates,
  Rule,
  SchematicsException,
  Tree,
  url,
} from '@angular-devkit/schematics';
import { addRootProvider } from '@schematics/angular/utility';
import { findProject } from '../project.cjs';
import { addPageRoutes, findRootRoutes, sourcesUnder } from './root-routes.cjs';

const LIBRARY = 'ngx-route-security';

export function ngAdd(options: { project?: string; globalGuard?: boolean }): Rule {
  return async (tree: Tree, { logger }) => {
    const project = await findProject(tree, options.project);
    const sources = sourcesUnder(tree, `${project.codeRoot}/..`);
    if (sources.some((path) => /\bprovideRouteSecurity\(/.test(tree.readText(path)))) {
      logger.info('provideRouteSecurity() is already there, so nothing was changed.');
      return undefined;
    }
    const routes = findRootRoutes(tree, sources);
    if (!routes) {
      throw new SchematicsException(
        'No list of routes was found in provideRouter() or RouterModule.forRoot(), so nothing ' +
          'was changed. Set up routing first, or follow the quick start in the README.',
      );
    }

    const folder = `${project.codeRoot}/security`;
    const added = addPageRoutes(tree, routes, folder);
    for (const page of ['login', 'denied'].filter((name) => !added.includes(name))) {
      logger.warn(`Your own "${page}" route was kept. See that it is open to everyone.`);
    }
    const features = ['withReevaluation', ...(options.globalGuard ? ['withGlobalGuard'] : [])];
    return chain([
      mergeWith(
        apply(url('./files'), [
          applyTemplates({}),
          move(folder),
          filter(
            (path) => !tree.exists(path) && added.some((page) => path.endsWith(`/${page}-page.ts`)),
          ),
        ]),
      ),
      addRootProvider(project.name, ({ code, external }) => {
        const calls = features.map((name) => `${external(name, LIBRARY)}()`).join(', ');
        return code`${external('provideRouteSecurity', LIBRARY)}({ denyLocation: '/denied' }, ${calls})`;
      }),
    ]);
  };
}
