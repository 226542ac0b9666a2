import { AccessDecisionEvent, ɵGlance, ɵLoggedEvent } from 'ngx-route-security';
import { Child, element } from './dom';
import { decisionInWords, textOf } from './words';

export interface LoggedDecision extends AccessDecisionEvent {
  readonly time: Date;
}

const ACTIVITIES = {
  fetching: 'the source is fetching',
  restored: 'being confirmed after Back',
  prompt: 'asked to sign in again',
};

/** The sign-in, the remembered URL and the latest decisions. */
export function describeNow(
  { user, activity, lastEnding, rememberedUrl, outage, events = [] }: ɵGlance,
  decisions: readonly LoggedDecision[],
): Child[] {
  const who = user ? `signed in as ${user.id}` : user === null ? 'signed out' : 'not known yet';
  const facts = Object.entries({
    'Sign-in': activity ? `${who}, ${ACTIVITIES[activity]}` : who,
    'Last question': outage && (outage === 'broken' ? 'showed a faulty set-up' : 'had no answer'),
    Roles: user?.roles?.join(', '),
    Authorities: user?.authorities?.join(', '),
    Claims: user?.claims && textOf(user.claims),
    'Last one ended': lastEnding,
    Remembered: rememberedUrl ?? 'nothing',
  });
  const entry = ({ time, url, path, decision, evaluator }: LoggedDecision) =>
    element(
      'li',
      {},
      element('time', {}, time.toLocaleTimeString()),
      ' ',
      element('code', {}, url === path ? url : `${url} (${path})`),
      ` ${decisionInWords(decision)}`,
      !decision.granted &&
        !!evaluator &&
        ` by ${evaluator.name ?? evaluator.rule ?? evaluator.constructor.name}`,
    );
  const event = ({ time, text }: ɵLoggedEvent) =>
    element('li', {}, element('time', {}, time.toLocaleTimeString()), ` ${text}`);
  return [
    element(
      'dl',
      {},
      ...facts.flatMap(([name, value]) =>
        value ? [element('dt', {}, name), element('dd', {}, value)] : [],
      ),
    ),
    !!events.length &&
      element('ul', { class: 'plain', 'aria-label': "The session's events" }, ...events.map(event)),
    element('ul', { class: 'plain', 'aria-label': 'Recent decisions' }, ...decisions.map(entry)),
  ];
}
