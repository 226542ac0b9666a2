import { securityError } from '../base/errors';
import { isUnanswered, statusOf } from '../base/network-failure';
import { EVALUATION_ERROR, EVALUATION_TIMEOUT } from '../decision/access-decision';
import { checkedRights, LoadedRights } from './rights';
import { Scope } from './scopes';

export interface Answer {
  readonly kind: 'answered';
  readonly rights: LoadedRights | null;
  /** That of the error which stood for `null`. */
  readonly status?: number;
}

/** All keys of one call share the error. */
export interface Failure {
  readonly kind: 'failed';
  readonly reason: string;
  readonly error: Error;
  /** Whether another try may well succeed. */
  readonly isPassing: boolean;
}

/** The user has changed meanwhile, or the app has said that it knows better. */
export const DROPPED = { kind: 'dropped' } as const;

/** What came of asking for the rights of one key. */
export type Outcome = Answer | Failure | typeof DROPPED;

/** How one call of the app's loader ended. */
export type Ending =
  | { readonly kind: 'gave'; readonly value: unknown }
  | { readonly kind: 'threw'; readonly cause: unknown };

/** Whether the server has turned the loader's request away. */
export function isRefused(ending: Ending): boolean {
  return ending.kind === 'threw' && [401, 403, 404].includes(statusOf(ending.cause) ?? 0);
}

/** One outcome for each of the call's keys. */
export function outcomesOf(
  ending: Ending,
  scope: Scope,
  count: number,
  isGuest: boolean,
): Outcome[] {
  const forAll = (outcome: Outcome) => Array<Outcome>(count).fill(outcome);
  const isOne = !!scope.options.load;
  if (ending.kind === 'threw') {
    const status = statusOf(ending.cause);
    // A list's 403 or 404 is about the endpoint, and a user's 401 about their sign-in.
    const isAnswer = isRefused(ending) && (status === 401 ? isGuest : isOne);
    return forAll(
      isAnswer ? { kind: 'answered', rights: null, status } : fault(scope, ending.cause),
    );
  }
  const values = isOne ? [ending.value] : ending.value;
  if (!Array.isArray(values) || values.length !== count) {
    return forAll(fault(scope, new TypeError(`Expected a list of ${count}.`)));
  }
  let first: Failure | undefined;
  return Array.from(values, (value): Outcome => {
    try {
      return { kind: 'answered', rights: checkedRights(value) };
    } catch (cause) {
      // One answer of the wrong shape leaves the others of its batch as they are.
      return (first ??= fault(scope, cause));
    }
  });
}

export function tooLate({ name }: Scope): Failure {
  const advice =
    ngDevMode && 'the loader gave no answer in time. Make it answer, or raise timeoutMs.';
  const error = securityError('RS005', `rights in "${name}"`, advice);
  return { kind: 'failed', reason: EVALUATION_TIMEOUT, error, isPassing: true };
}

export function unconfirmed({ name }: Scope): Failure {
  const advice =
    ngDevMode && "the server has not confirmed that the loader's answer is about this user.";
  const error = securityError('RS004', `rights in "${name}", user unconfirmed`, advice);
  return { kind: 'failed', reason: EVALUATION_ERROR, error, isPassing: true };
}

function fault({ name }: Scope, cause: unknown): Failure {
  const status = statusOf(cause);
  const offender = `rights in "${name}"${status ? `, status ${status}` : ''}`;
  const advice = ngDevMode && 'the loader failed, so access is denied.';
  const error = securityError('RS004', offender, advice, cause);
  return { kind: 'failed', reason: EVALUATION_ERROR, error, isPassing: isUnanswered(cause) };
}
