import { setImmediate as microtasks } from 'node:timers/promises';
import { enter } from './globals.mjs';

/** Far more than any story needs at one instant. */
const TASKS_AT_ONCE = 20_000;

/** Ends a story in which the apps would never come to rest. */
export class Runaway extends Error {}

/**
 * The tasks of all tabs and of the server, on a virtual clock. A task runs with all its microtasks
 * before the next begins, and meanwhile the globals are those of its page.
 */
export class EventLoop {
  now = 0;
  /** In the order in which they are due. */
  #tasks = [];

  /** @param afterTask Gets the page, while the globals are still its own. */
  constructor(afterTask) {
    this.afterTask = afterTask;
  }

  /** The task is dropped if its page has gone by then. The server's tasks have no page. */
  schedule(page, ms, run) {
    const task = { page, run, dueAt: this.now + ms };
    this.#tasks.splice(this.#tasks.findLastIndex(({ dueAt }) => dueAt <= task.dueAt) + 1, 0, task);
    return task;
  }

  cancel(task) {
    const index = this.#tasks.indexOf(task);
    if (index >= 0) this.#tasks.splice(index, 1);
  }

  async run(page, task) {
    enter(page);
    try {
      task();
      if (page) await microtasks();
      this.afterTask(page);
    } finally {
      enter(undefined);
    }
  }

  async pass(ms) {
    const end = this.now + ms;
    let atOnce = 0;
    while (this.#tasks[0]?.dueAt <= end) {
      const { page, run, dueAt } = this.#tasks.shift();
      atOnce = dueAt === this.now ? atOnce + 1 : 0;
      if (atOnce > TASKS_AT_ONCE) throw new Runaway('tasks follow each other without a pause');
      this.now = dueAt;
      if (!page?.isGone) await this.run(page, run);
    }
    this.now = end;
  }
}
