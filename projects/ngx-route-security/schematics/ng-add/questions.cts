import { createInterface } from 'node:readline';
import { Options } from './options.cjs';

const HOW = `How do users sign in?
  1. On a login page in this app
  2. On a login page of the server's
  3. Decide later
Choose`;

/** A schema's `x-prompt` would also ask a user who has answered with options. */
export function canAsk(): boolean {
  const isDeclined = /(^| )--(defaults|no-interactive|interactive[= ]false)\b/;
  return (
    process.stdin.isTTY &&
    process.stdout.isTTY &&
    !process.env['CI'] &&
    !isDeclined.test(process.argv.join(' '))
  );
}

/** Asks in the terminal, and gives the options that the answers stand for. */
export async function askHowUsersSignIn(): Promise<Options> {
  const terminal = createInterface({ input: process.stdin, terminal: false });
  const lines = terminal[Symbol.asyncIterator]();
  const ask = async (question: string, usual: string, atEndOfInput = usual) => {
    process.stdout.write(`${question} (${usual}): `);
    const line = await lines.next();
    return line.done ? atEndOfInput : line.value.trim() || usual;
  };
  try {
    let choice;
    do choice = await ask(HOW, '1', '3');
    while (!/^[123]$/.test(choice));
    if (choice === '3') return {};
    const userUrl = await ask('Which URL answers with the signed-in user?', '/api/me');
    if (choice === '1') return { userUrl };
    return { userUrl, externalLogin: await ask('Where is that login page?', '/accounts/login/') };
  } finally {
    terminal.close();
  }
}
