let depth = 0;

/** Runs code of the app's that only asks, such as a rights loader. What it sends at once is no write, whatever its method. */
export function asReads<T>(send: () => T): T {
  depth++;
  try {
    return send();
  } finally {
    depth--;
  }
}

export function isSendingReads(): boolean {
  return depth > 0;
}
