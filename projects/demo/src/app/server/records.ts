// What the stand-in server knows. It is in localStorage, so that all tabs share it. Each record has
// a key of its own: two tabs that rewrote one list would lose each other's entries.
const PREFIX = 'demo-server:';

export function read<T>(key: string): T | null {
  return JSON.parse(localStorage.getItem(PREFIX + key) ?? 'null') as T | null;
}

export function write(key: string, value: unknown): void {
  localStorage.setItem(PREFIX + key, JSON.stringify(value));
}
