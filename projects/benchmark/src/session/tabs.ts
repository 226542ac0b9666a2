import { pause, startSessionApp, until, USER_URL } from './app';

const ANSWER_MS = 20;
const TAB = '?tab';
const reports = new BroadcastChannel('benchmark');

export const isTab = location.search === TAB;

/** Runs the app in a tab that `openTabs()` has opened. */
export async function runTab(): Promise<void> {
  await startSessionApp(async ({ url }) => {
    if (url === USER_URL) reports.postMessage('asked');
    await pause(ANSWER_MS);
    return 200;
  });
  reports.postMessage('open');
}

/** Opens tabs in groups of `atOnce`, and counts the requests for the user until all is quiet. */
export async function openTabs(count: number, atOnce: number) {
  const heard = { asked: 0, open: 0 };
  let lastHeard = 0;
  reports.onmessage = ({ data }: MessageEvent<keyof typeof heard>) => {
    heard[data]++;
    lastHeard = performance.now();
  };
  const isQuietFor = (ms: number) => performance.now() - lastHeard > ms;

  for (let opened = 1; opened <= count; opened++) {
    // With an opener, the tabs would share a process and start with a copy of its storage.
    window.open(TAB, '_blank', 'noopener');
    if (opened % atOnce === 0) await until(() => heard.open === opened && isQuietFor(250));
  }
  await until(() => heard.open === count && isQuietFor(3000));
  return [{ tabs: heard.open, requestsForTheUser: heard.asked }];
}
