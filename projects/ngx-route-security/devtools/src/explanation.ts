import { Passage, Row } from 'ngx-route-security/internal';
import { Child, element } from './dom';
import { decisionInWords } from './words';

/** Why a user gets what they get at a route. */
export function explain(
  { url, listed }: Row,
  user: string,
  { decision, verdicts }: Passage,
): Child[] {
  const last = verdicts.at(-1)?.listed;
  const isByParent = !decision.granted && last !== listed;
  return [
    element(
      'p',
      {},
      element('strong', {}, user),
      ' at ',
      element('code', {}, url),
      `: ${decisionInWords(decision)}`,
      isByParent && `, by its parent ${last?.path}`,
    ),
    !verdicts.length && element('p', {}, 'Nothing checks this route.'),
    listed.failure !== undefined &&
      element('p', { class: 'failed' }, `⚠ It could not be loaded: ${listed.failure}`),
    ...verdicts.flatMap((verdict) => [
      element('code', {}, verdict.listed.path),
      element(
        'ol',
        {},
        ...verdict.answers.map(({ name, said }) =>
          element(
            'li',
            {},
            `${name}: ${typeof said === 'object' ? decisionInWords(said) : (said ?? 'gave no answer')}`,
          ),
        ),
        !verdict.answers.length &&
          element('li', {}, `No evaluator ran: ${decisionInWords(verdict.decision)}`),
      ),
      ...verdict.errors.map((message) => element('p', { class: 'failed' }, `⚠ ${message}`)),
    ]),
  ];
}
