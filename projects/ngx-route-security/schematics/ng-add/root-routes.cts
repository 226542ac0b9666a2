import ts from 'typescript';
import { Source } from './source.cjs';

/** The call that gives the router its routes. */
export function findRouterCall(source: Source): ts.CallExpression | undefined {
  return [...source.callsOf('provideRouter'), ...source.callsOf('RouterModule.forRoot')][0];
}

/** The URLs of an app's routes, nested and lazy ones too, as far as they can be read. */
export class RouteList {
  /** Those that take no parameter. */
  readonly urls: { readonly url: string; readonly isRedirect: boolean }[] = [];
  /** Whether some routes are made in a way that only running the app would show. */
  hasGaps = false;

  constructor(
    private readonly source: Source,
    routerCall: ts.CallExpression,
  ) {
    this.add(routerCall.arguments[0], '', []);
    // Modules that the root module imports add their routes at the top.
    this.add(source.callsOf('bootstrapModule')[0]?.arguments[0], '', []);
  }

  /** @param node A route, a list of routes, or a module that has some. */
  private add(node: ts.Node | undefined, parent: string, above: readonly ts.Node[]): void {
    const { source } = this;
    const value = source.valueOf(node && ts.isSpreadElement(node) ? node.expression : node);
    if (!value || above.includes(value)) return;
    const trail = [...above, value];
    const module = source.metadataOf(value);
    if (module) {
      for (const item of source.arrayOf(source.memberOf(module, 'imports'))?.elements ?? []) {
        if (source.isCallOf(item, 'RouterModule.forChild'))
          this.add(item.arguments[0], parent, trail);
        else if (source.metadataOf(item)) this.add(item, parent, trail);
      }
    } else if (ts.isArrayLiteralExpression(value)) {
      for (const element of value.elements) this.add(element, parent, trail);
    } else if (ts.isObjectLiteralExpression(value)) {
      this.addRoute(value, parent, trail);
    } else {
      this.hasGaps = true;
    }
  }

  private addRoute(route: ts.ObjectLiteralExpression, parent: string, trail: ts.Node[]): void {
    const member = (key: string) => this.source.memberOf(route, key);
    const path = this.source.textOf(member('path'));
    this.hasGaps ||= path === undefined;
    if (path === undefined || /[:*]/.test(path) || member('outlet')) return;
    const url = path ? `${parent}/${path}` : parent;
    if (path) this.urls.push({ url, isRedirect: !!member('redirectTo') });

    const loader = member('loadChildren');
    const children = loader ? this.source.loadedBy(loader) : member('children');
    this.hasGaps ||= !!loader && !children;
    this.add(children, url, trail);
  }
}
