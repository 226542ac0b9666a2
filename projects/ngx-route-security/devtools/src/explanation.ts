import { Identity } from 'ngx-route-security';
import { Passage, Row } from 'ngx-route-security/internal';
import { Child, element } from './dom';
import { decisionInWords, ruleInWords, rulesOf } from './words';

/** Why a user gets what they get at a route. */
export function explain(
  { url, listed }: Row,
  name: string,
  user: Identity | null | undefined,
  { decision, verdicts }: Passage,
): Child[] {
  const denying = decision.granted ? undefined : verdicts.at(-1);
  // A parent and its '' child are one row to the reader.
  const isByParent = denying && denying.listed.path !== listed.path;
  return [
    element(
      'p',
      {},
      element('strong', {}, name),
      ' at ',
      element('code', {}, url),
      `: ${decisionInWords(decision)}`,
      isByParent && `, by its parent ${denying.listed.path}`,
    ),
    denying && whatIsMissing(denying, user),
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

const LISTS = new Map<string, 'roles' | 'authorities'>([
  ['rolesAllowed', 'roles'],
  ['authoritiesRequired', 'authorities'],
  ['authoritiesAllowed', 'authorities'],
]);

/** For a denial by a rule that lists roles or authorities. */
function whatIsMissing(
  { listed, answers }: Passage['verdicts'][number],
  user: Identity | null | undefined,
): Child {
  const rule = answers.find(({ said }) => said !== 'passed on')?.name ?? '';
  const list = LISTS.get(rule);
  if (!list || !user) return undefined;
  const rules = rulesOf(listed.route);
  const needed = `Needed: ${ruleInWords(rule, Reflect.get(rules, rule))}`;
  const text = rules.rightsIn
    ? `${needed} in this ${rules.rightsIn}.`
    : `${needed}. The user has: ${user[list]?.join(', ') || 'none'}.`;
  return element('p', {}, text);
}
