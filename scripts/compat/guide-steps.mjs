// Does what the code blocks of a guide tell its reader to do.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/**
 * The blocks of the walk-through and of one guide. The guide's first commands take the place of the
 * page's, and so does its block for a file that both have.
 */
export function stepsOf(walkThrough, guide) {
  const [, ...common] = blocksOf(walkThrough);
  const own = blocksOf(guide);
  const isOwn = ({ file }) => file && own.some((one) => one.file === file);
  return [...own, ...common.filter((block) => !isOwn(block))];
}

/** Runs commands, writes a new file, or changes one. */
export function carryOut({ kind, file, lines }, app, exec) {
  if (kind === 'sh') return lines.forEach((command) => exec(command));
  assert.ok(file, `This block does not name its file: ${lines[0]}`);
  const path = join(app, file);
  // The flag fails on a file that exists, since no guide may have its reader replace one.
  if (kind === 'ts') return writeFileSync(path, `${lines.join('\n')}\n`, { flag: 'wx' });
  const hunks = lines.slice(1).join('\n').split('\n ...\n');
  const changed = hunks.reduce(applyHunk, readFileSync(path, 'utf8').split('\n'));
  writeFileSync(path, changed.join('\n'));
}

function blocksOf(markdown) {
  return [...markdown.matchAll(/^```(\w+)\r?\n(.*?)\r?\n```/gms)].map(([, kind, code]) => ({
    kind,
    file: /^ ?(?:\/\/|<!--) (src\/\S+)/.exec(code)?.[1],
    lines: code.split(/\r?\n/),
  }));
}

/** A hunk that only adds lines, as for imports, goes to the top of the file. */
function applyHunk(lines, hunk) {
  const without = (sign) =>
    hunk.split('\n').flatMap((line) => (line.startsWith(sign) ? [] : [line.slice(1)]));
  const before = without('+');
  const fitsAt = (at) => before.every((line, index) => lines[at + index]?.trim() === line.trim());
  const places = before.length ? [...lines.keys()].filter(fitsAt) : [0];
  assert.equal(places.length, 1, `This has to fit in one place:\n${hunk}`);
  return lines.toSpliced(places[0], before.length, ...without('-'));
}
