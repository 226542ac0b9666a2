import {
  apply,
  applyTemplates,
  filter,
  mergeWith,
  move,
  Rule,
  SchematicsException,
  Tree,
  url,
} from '@angular-devkit/schematics';
import { findProject } from '../project.cjs';
import { findAdapters } from './adapters.cjs';
import { Edits } from './edits.cjs';
import { findPage, Page, routeLines } from './pages.cjs';
import { loadProgram } from './program.cjs';
import { findRootProviders } from './root-providers.cjs';
import { findRouterCall, RouteList } from './root-routes.cjs';
import { LIBRARY, linesToPaste, nextStep, providerOf, SetUp } from './set-up.cjs';
import { Source } from './source.cjs';

interface Options extends Partial<Record<Page, string>> {
  project?: string;
  globalGuard?: boolean;
}

export function ngAdd(options: Options): Rule {
  return async (tree: Tree, { logger }) => {
    const project = await findProject(tree, options.project);
    const source = new Source(loadProgram(tree, project));
    if (source.callsOf('provideRouteSecurity').length) {
      logger.info('provideRouteSecurity() is already there, so nothing was changed.');
      return undefined;
    }

    const adapters = findAdapters(tree, source, project);
    const adapter = adapters.length === 1 ? adapters[0] : undefined;
    const routerCall = findRouterCall(source);
    const list = routerCall && new RouteList(source, routerCall);
    const needed: Page[] = adapter ? ['denied'] : ['login', 'denied'];
    const own = new Map(
      needed.map((page) => [page, namedPage(page, options) ?? (list && findPage(page, list))]),
    );
    const missing = needed.filter((page) => !own.get(page));
    const setUp: SetUp = {
      login: own.get('login') ?? '/login',
      denied: own.get('denied') ?? '/denied',
      globalGuard: options.globalGuard,
      adapter,
    };

    if (!routerCall) {
      throw new SchematicsException(
        'The app calls neither provideRouter() nor RouterModule.forRoot(), so nothing was changed. ' +
          'Set up routing first. If a package does that for you, make two changes by hand.\n\n' +
          `${linesToPaste(setUp, 'the file that configures the app')}\n${nextStep(setUp)}`,
      );
    }
    const providers = findRootProviders(source, routerCall);
    const routes = source.arrayOf(routerCall.arguments[0]);
    if (!providers || (missing.length && !routes)) {
      const file = (providers ?? routerCall).getSourceFile().fileName.slice(1);
      logger.warn(
        `The list of ${providers ? 'routes' : 'providers'} could not be found in the source, so ` +
          `nothing was changed. Make two changes by hand.\n\n${linesToPaste(setUp, file)}`,
      );
      logger.info(nextStep(setUp));
      return undefined;
    }

    const folder = `${project.codeRoot}/security`;
    const edits = new Edits();
    const { code, imports } = providerOf(setUp);
    edits.addImports(providers.getSourceFile(), imports);
    edits.addProvider(providers, code);
    if (routes && missing.length) {
      const file = routes.getSourceFile();
      edits.addImports(file, { [LIBRARY]: ['accessRules'] });
      edits.addRoutes(
        routes,
        missing.flatMap((page) => routeLines(page, folder, file.fileName)),
      );
    }
    edits.commit(tree);

    for (const [page, location] of own) {
      if (location && list?.urls.some(({ url }) => url === location)) {
        logger.info(
          `Your ${location} is the ${page === 'login' ? page : 'deny'} page. See that it is open to everyone.`,
        );
      } else if (location) {
        logger.warn(`No route was found for ${location}. See that it has one, open to everyone.`);
      } else if (list?.hasGaps) {
        logger.warn(
          `Not all routes could be read. If one is a ${page} page, use it instead of /${page}.`,
        );
      }
    }
    if (adapters.length > 1) {
      const names = adapters.map(({ name, from }) => `${name}() from ${from}`);
      logger.warn(`Several SDKs were found, so no adapter was added. Add ${names.join(' or ')}.`);
    }
    logger.info(nextStep(setUp));

    const isWanted = (path: string) =>
      !tree.exists(path) && missing.some((page) => path.endsWith(`/${page}-page.ts`));
    return mergeWith(apply(url('./files'), [applyTemplates({}), move(folder), filter(isWanted)]));
  };
}

function namedPage(page: Page, options: Options): string | undefined {
  const given = options[page];
  if (given === undefined) return undefined;
  if (!given.trim() || /^(\w+:|\/\/)|[\s\\]/.test(given)) {
    throw new SchematicsException(`--${page} takes a path in the app, such as auth/${page}.`);
  }
  return given.startsWith('/') ? given : `/${given}`;
}
