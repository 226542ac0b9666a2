import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Writes the page's TypeScript blocks into the folder, and gives their number. */
export function writeSamples(markdown, folder) {
  const blocks = [...markdown.matchAll(/^```ts\r?\n(.*?)^```/gms)];
  blocks.forEach(([, code], index) => {
    const file = join(folder, /^\/\/ (\S+\.ts)$/m.exec(code)?.[1] ?? `sample-${index}.ts`);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, code);
  });
  return blocks.length;
}
