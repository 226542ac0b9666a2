const VERSION = 1;

/** What is read back is whatever the storage holds, so every field needs checking. */
export type Fields = Readonly<Record<string, unknown>>;

/**
 * One versioned record in `localStorage`, or in memory where that does not work. It is replaced in
 * one step, since another tab would take a moment without it for a sign-out.
 */
export class SharedRecord {
  /** Set only while the storage lacks the latest write. */
  #memory?: string;

  constructor(
    private readonly window: Window | null,
    private readonly key: string,
  ) {}

  get isShared(): boolean {
    return this.#memory === undefined;
  }

  read(): Fields | undefined {
    try {
      const text = this.#memory ?? this.window?.localStorage.getItem(this.key) ?? '{}';
      const record = JSON.parse(text) as Fields;
      return record['version'] === VERSION ? record : undefined;
    } catch {
      // A blocked storage and a damaged record both mean that nothing is stored.
      return undefined;
    }
  }

  write(value: object): void {
    const text = JSON.stringify({ version: VERSION, time: Date.now(), ...value });
    this.#memory = undefined;
    try {
      this.window?.localStorage.setItem(this.key, text);
    } catch {
      // The storage is blocked or full. It must not keep an older record.
      this.remove();
      this.#memory = text;
    }
  }

  remove(): void {
    this.#memory = undefined;
    try {
      this.window?.localStorage.removeItem(this.key);
    } catch {
      // A blocked storage holds nothing.
    }
  }
}
