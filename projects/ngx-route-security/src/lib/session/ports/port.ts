import { Command, SessionEvent } from '../model/events';

export type Dispatch = (event: SessionEvent) => void;

/** What carries out each of these commands. A port does that and reports what happens, but decides nothing. */
export type Handlers<Kind extends Command['kind'] = Command['kind']> = {
  readonly [K in Kind]: (command: Command & { readonly kind: K }) => unknown;
};
