// A development build, as the panel needs one: 2,000 routes in 100 lazy sections, and 10 users.
import { ChangeDetectionStrategy, Component } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideRouter } from '@angular/router';
import { accessRules, provideRouteSecurity } from 'ngx-route-security';
import { withSecurityDevtools } from 'ngx-route-security/devtools';
import { Page, range } from '../speed/harness';

@Component({ selector: 'app-root', template: '', changeDetection: ChangeDetectionStrategy.OnPush })
class App {}

const forRole = (n: number) => accessRules({ rolesAllowed: [`R${n % 10}`] });
const routes = range(100).map((section) => ({
  path: `s${section}`,
  data: accessRules({ signedIn: true }),
  loadChildren: () => range(19).map((n) => ({ path: `p${n}`, component: Page, data: forRole(n) })),
}));
const users = Object.fromEntries(
  range(10).map((n) => [`user ${n}`, { id: `${n}`, roles: [`R${n}`] }]),
);
const started = bootstrapApplication(App, {
  providers: [
    provideRouter([{ path: '', children: [] }, ...routes]),
    provideRouteSecurity(withSecurityDevtools({ users })),
  ],
});

async function panel() {
  await started;
  const root = document.querySelector('route-security-devtools')?.shadowRoot as ShadowRoot;
  const start = performance.now();
  let [last, longestFrame] = [start, 0];
  const progress = new Set<number | undefined>();
  root.querySelector('button')?.click();
  do {
    await new Promise(requestAnimationFrame);
    progress.add(root.querySelector('progress')?.value);
    longestFrame = Math.max(longestFrame, performance.now() - last);
    last = performance.now();
  } while (!root.querySelector('.yes') || root.querySelector('.unknown'));
  const name = root.querySelector('[role=status]')?.textContent;
  return [
    {
      name,
      milliseconds: Math.round(last - start),
      longestFrame: Math.round(longestFrame),
      progressSteps: progress.size,
    },
  ];
}

Object.assign(globalThis, { scenarios: { 'the development panel': panel } });
