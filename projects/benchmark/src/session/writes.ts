import { HttpClient } from '@angular/common/http';
import { Reauthentication } from 'ngx-route-security';
import { Session } from 'ngx-route-security/session';
import { firstValueFrom } from 'rxjs';
import { range } from '../speed/harness';
import { startSessionApp, until } from './app';

/** Browsers hold nested timers back by 4 ms each, but not messages. */
function nextTask() {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(null);
  return new Promise((resolve) => (port1.onmessage = resolve)).finally(() => port1.close());
}

/** Makes writes under a prompt, and signs in. The server answers each in the next task. */
export async function writesUnderPrompt(count: number) {
  let isSignedIn = true;
  const stored: unknown[] = [];
  const injector = await startSessionApp(async ({ url, body }) => {
    await nextTask();
    isSignedIn ||= url === '/api/login';
    if (!isSignedIn) return 401;
    if (url === '/api/notes') stored.push(body);
    return 200;
  });
  const [http, session] = [injector.get(HttpClient), injector.get(Session)];

  isSignedIn = false;
  void session.refresh();
  await until(injector.get(Reauthentication).isPending);

  const start = performance.now();
  const writes = Promise.allSettled(
    range(count).map((index) => firstValueFrom(http.post('/api/notes', index))),
  );
  // Work that is put off to a microtask freezes the page too.
  await nextTask();
  const queued = performance.now();
  if (stored.length) throw new Error('A write went out under the prompt.');

  await session.signIn(http.post('/api/login', null));
  const outcomes = await writes;
  return [
    {
      queueMs: Math.round(queued - start),
      drainMs: Math.round(performance.now() - queued),
      stored: stored.length,
      failed: outcomes.filter(({ status }) => status === 'rejected').length,
      inOrder: stored.every((body, index) => body === index),
    },
  ];
}
