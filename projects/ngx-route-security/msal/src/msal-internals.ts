// What the adapter relies on that MSAL does not document. The browser tests cover both.
import { DestroyRef } from '@angular/core';

const CHANNEL = 'msal.broadcast.cache';
const STORAGE_LAG_MS = 150;

/**
 * Each tab's MSAL keeps a copy of its `localStorage`, and reads a key again when another tab
 * announces a change. In Chromium the message can overtake the change, which leaves the tab with a
 * refresh token that is already spent. So each message is repeated, once, a moment later.
 */
export function repeatCacheMessages(destroyRef: DestroyRef): void {
  const channel = new BroadcastChannel(CHANNEL);
  channel.onmessage = ({ data }: MessageEvent<{ isRepeated?: boolean } | null>) => {
    if (!data || data.isRepeated) return;
    setTimeout(() => {
      if (!destroyRef.destroyed) channel.postMessage({ ...data, isRepeated: true });
    }, STORAGE_LAG_MS);
  };
  destroyRef.onDestroy(() => channel.close());
}

/** The bridge page moves the provider's answer from the URL to this key. */
export function hasStoredAnswer(window: Window | null): boolean {
  try {
    return Object.keys(window?.sessionStorage ?? {}).some((key) => /^msal\..+\.urlHash$/.test(key));
  } catch {
    // A blocked storage holds no answer.
    return false;
  }
}
