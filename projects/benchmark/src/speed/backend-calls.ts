import { createComponent } from '@angular/core';
import { AccessRules, accessRules } from 'ngx-route-security';
import * as routeSecurity from '../contenders/route-security';
import { Page, range, startApp } from './harness';
import { Links } from './menus';

const LATENCY_MS = 300;
const LINKS = 30;
const QUERY_CHANGES = 5;

const wait = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

/** How often a layout's asynchronous rule is asked. */
export async function backendCalls() {
  return [
    { name: 'default', ...(await count({})) },
    { name: 'paramsChange', ...(await count({ recheck: 'paramsChange' })) },
  ];
}

async function count(options: AccessRules) {
  let calls = 0;
  const allowIf = () => {
    calls++;
    return wait(LATENCY_MS).then(() => true);
  };
  const children = range(LINKS).map((n) => ({ path: `p${n}`, component: Page }));
  const routes = [{ path: 'team', data: accessRules({ allowIf, ...options }), children }];
  const { app, open } = await startApp(routes, routeSecurity.provide([]));

  const links = createComponent(Links, { environmentInjector: app.injector });
  links.setInput(
    'urls',
    children.map(({ path }) => `/team/${path}`),
  );
  app.attachView(links.hostView);
  await wait(2 * LATENCY_MS);
  const host = links.location.nativeElement as HTMLElement;
  if (host.childElementCount !== LINKS) throw new Error('The links have not shown');
  const callsForLinks = calls;
  links.destroy();

  await open('/team/p0');
  calls = 0;
  const start = performance.now();
  for (const n of range(QUERY_CHANGES)) await open(`/team/p0?filter=${n}`);
  const millisecondsForChanges = Math.round(performance.now() - start);
  return { callsForLinks, callsForChanges: calls, millisecondsForChanges };
}
