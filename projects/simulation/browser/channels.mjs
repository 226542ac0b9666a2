import { dom } from './dom.mjs';

/** `BroadcastChannel`. A message reaches the channels that were open when it was posted. */
export class Channels {
  #open = new Set();

  constructor({ loop, record, setup }) {
    Object.assign(this, { loop, record, newsMs: setup.newsMs });
  }

  /** The constructor for that page's window. */
  of(page) {
    const channels = this;
    return function BroadcastChannel(name) {
      const channel = new dom.EventTarget();
      const entry = { page, name, channel };
      channels.#open.add(entry);
      channel.addEventListener('message', (event) => channel.onmessage?.(event));
      return Object.assign(channel, {
        name,
        postMessage: (data) => channels.#post(entry, structuredClone(data)),
        close: () => void channels.#open.delete(entry),
      });
    };
  }

  #post(sender, data) {
    if (!this.#open.has(sender)) throw new DOMException('It is closed', 'InvalidStateError');
    if (sender.page.isGone) return;
    const text = JSON.stringify(data);
    this.record.say(sender.page, `tells ${text}`);
    for (const other of this.#open) {
      if (other === sender || other.name !== sender.name) continue;
      this.loop.schedule(other.page, this.newsMs, () => {
        if (!this.#open.has(other)) return;
        this.record.say(other.page, `hears ${text}`);
        other.channel.dispatchEvent(new dom.MessageEvent('message', { data }));
      });
    }
  }
}
