// For development builds: answers that are valid, and most likely not what their author meant.
import { warnOnce } from '../base/warn-once';
import { Identity } from './identity';

const LOOK_ALIKES = {
  roles: /^(user|app)?roles?(names?|list)?$/,
  authorities: /^((granted)?authorit(y|ies)|permissions?)$/,
};
const SIGNED_IN = /^(is)?(authenticated|loggedin|signedin)$/;

const plain = (field: string) => field.toLowerCase().replace(/[^a-z]/g, '');

/** @param subject Begins the message, such as "the user". */
export function warnOfLookAlikeFields(app: object, answer: object, subject: string): void {
  for (const [field, pattern] of Object.entries(LOOK_ALIKES)) {
    const names = Reflect.get(answer, field) as readonly string[] | null | undefined;
    // As "A, B".split(',') leaves them. Trimming here would grant what the server may not.
    const padded = names?.find((name) => name !== name.trim());
    if (padded)
      warnOnce(app, `${subject} has "${padded}" in "${field}". Its spaces are part of the name.`);
    if (names) continue;
    const found = Object.keys(answer).find((key) => key !== field && pattern.test(plain(key)));
    if (!found) continue;
    warnOnce(
      app,
      `${subject} has "${found}", which no rule reads. Rules read "${field}", a list of ` +
        `strings. If "${found}" means something else, add "${field}: []".`,
    );
  }
}

export function warnOfDisguisedGuest(app: object, user: Identity): void {
  for (const [field, value] of Object.entries(user)) {
    if (value !== false || !SIGNED_IN.test(plain(field))) continue;
    warnOnce(
      app,
      `the user has "${field}: false", and counts as signed in, as does anything with an id. ` +
        'Give null for a guest.',
    );
  }
}
