// The session at scale. The server is a function in the page, so that times are the library's.
import { isTab, openTabs, runTab } from './tabs';
import { writesUnderPrompt } from './writes';

if (isTab) void runTab();

Object.assign(globalThis, {
  scenarios: {
    'session, 1000 writes under a prompt': () => writesUnderPrompt(1000),
    'session, 10000 writes under a prompt': () => writesUnderPrompt(10_000),
    'session, 20 tabs one after the other': () => openTabs(20, 1),
    'session, 20 tabs at once': () => openTabs(20, 20),
  },
});
