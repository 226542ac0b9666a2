import { EnvironmentInjector } from '@angular/core';
import { IdentityState } from 'ngx-route-security';
import { Findings, ListedRoute, parametersOf, Row, Samples } from 'ngx-route-security/internal';
import { AccessTable } from './access-table';
import { defaultUsers } from './default-users';
import { button, Child, element, fill } from './dom';
import { explain } from './explanation';
import { SecurityDevtoolsOptions } from './options';
import { ProblemList } from './problem-list';
import { Survey, Users } from './survey';
import { TableRow, tableRowsOf } from './table-rows';

const PRESENT = 'present user';
const NO_CHOICE = 'Choose a cell.';

type Part = 'given' | 'present';

const section = (title: string, ...content: Child[]) =>
  element('section', { 'aria-label': title }, element('h3', {}, title), ...content);

/** The open panel. It lives until it is closed. */
export class Panel {
  readonly #survey: Survey;
  readonly #status = element('span', { role: 'status' });
  readonly #progress = element('progress', { 'aria-label': 'Progress' });
  readonly #problems = new ProblemList();
  readonly #why = element('div', { 'aria-live': 'polite' }, NO_CHOICE);
  readonly #now = element('div');
  readonly #parameters = element('span', { class: 'parameters' });
  readonly #filter = element('input', { type: 'search' });
  readonly #table = new AccessTable((row, name) => {
    this.#choice = { row, name };
    this.#explainChoice();
  });

  #samples: Samples;
  #user: IdentityState;
  #givenUsers: Users = {};
  #choice?: { readonly row: Row; readonly name: string };
  #rows: readonly TableRow[] = [];
  /** The present user has an audit of their own, since they change, and are not part of the Markdown. */
  readonly #findings: { given?: Findings; present?: Findings } = {};
  readonly #runs: { given?: AbortController; present?: AbortController } = {};

  readonly root: HTMLElement;

  constructor(
    app: EnvironmentInjector,
    private readonly options: SecurityDevtoolsOptions,
    onClose: () => void,
  ) {
    this.#survey = new Survey(app, this.options.guestRights);
    this.#samples = options.params ?? {};
    this.#filter.addEventListener('input', () => this.#table.filter(this.#filter.value));
    const hide = element('input', { type: 'checkbox' });
    hide.addEventListener('change', () => this.#table.hideInherited(hide.checked));
    const copy = button('Copy as Markdown', () => this.#copy());
    const tools = element(
      'div',
      { class: 'tools' },
      element('label', {}, 'Filter ', this.#filter),
      this.#parameters,
    );
    this.root = element(
      'section',
      { class: 'panel', 'aria-label': 'Route security', tabindex: '-1' },
      element(
        'div',
        { class: 'bar' },
        element('h2', {}, 'Route security'),
        this.#progress,
        this.#status,
        copy,
        button('Close', onClose),
      ),
      element(
        'div',
        { class: 'main' },
        this.#problems.root,
        section(
          'Routes',
          tools,
          this.#table.root,
          element('label', { class: 'foot' }, hide, ' Hide the rows that only say "as its parent"'),
        ),
      ),
      element(
        'div',
        { class: 'side', tabindex: '0' },
        section('Why', this.#why),
        section('Now', this.#now),
      ),
    );
    this.root.addEventListener('keydown', ({ key }) => key === 'Escape' && onClose());
    void this.#survey.listed.then((listed) => this.#offerParameters(listed));
    void this.#run('given');
  }

  showNow(content: Child[]): void {
    fill(this.#now, ...content);
  }

  follow(user: IdentityState): void {
    if (user === this.#user) return;
    this.#user = user;
    this.#forget('present');
    void this.#run('present');
  }

  /** For a change that shows in no identity. The old answers stay until the new ones are there. */
  askAgain(whom: 'everyone' | 'the present user'): void {
    if (whom === 'everyone') void this.#run('given');
    void this.#run('present');
  }

  destroy(): void {
    this.#survey.destroy();
  }

  #forget(part: Part): void {
    this.#findings[part] = undefined;
    this.#render();
  }

  async #run(part: Part): Promise<void> {
    const survey = this.#survey;
    const isGiven = part === 'given';
    this.#runs[part]?.abort();
    const { signal } = (this.#runs[part] = new AbortController());
    if (isGiven) this.#report('Looking at the routes…', true);
    if (!isGiven && this.#user === undefined) return;
    try {
      const users = isGiven
        ? (this.options.users ?? defaultUsers(await survey.listed))
        : { [PRESENT]: this.#user ?? null };
      const onProgress = isGiven ? (share: number) => (this.#progress.value = share) : undefined;
      const findings = await survey.audit(users, isGiven, this.#samples, signal, onProgress);
      this.#findings[part] = findings;
      if (isGiven) {
        this.#givenUsers = users;
        this.#rows = tableRowsOf(findings.rows, survey.security);
        this.#report(`${this.#rows.length} routes`);
      }
      this.#render();
    } catch (error) {
      // Such as a given user who is no identity. The app must not be disturbed by it.
      this.#report((error as Error).message);
    }
  }

  #render(): void {
    const { given, present } = this.#findings;
    if (!given) return;
    const column = (name: string, findings?: Findings) => ({
      name,
      passage: (index: number) => findings?.rows[index]?.passages.get(name),
    });
    const names = [...(given.rows[0]?.passages.keys() ?? [])];
    const columns = [column(PRESENT, present), ...names.map((name) => column(name, given))];
    this.#table.show({ rows: this.#rows, columns });
    this.#problems.show(given.audit, present?.audit);
    this.#explainChoice();
  }

  #explainChoice(): void {
    if (!this.#choice) return;
    const { row: chosen, name } = this.#choice;
    const isPresent = name === PRESENT;
    const findings = this.#findings[isPresent ? 'present' : 'given'];
    const row = findings?.rows.find(
      ({ listed, url }) => listed === chosen.listed && url === chosen.url,
    );
    const passage = row?.passages.get(name);
    const user = isPresent ? this.#user : this.#givenUsers[name];
    const why = element(
      'div',
      {},
      ...(passage ? explain(chosen, name, user, passage) : [findings ? NO_CHOICE : '…']),
    );
    // A screen reader reads out whatever is put there, even if it is the same.
    if (why.textContent !== this.#why.textContent) fill(this.#why, why);
  }

  #offerParameters(listed: readonly ListedRoute[]): void {
    const inputFor = (name: string) => {
      const given = Object.hasOwn(this.#samples, name) ? this.#samples[name] : undefined;
      const input = element('input', {
        size: '6',
        placeholder: '1, 2',
        value: [given ?? []].flat().join(', '),
      });
      input.addEventListener('change', () => {
        const values = input.value
          .split(',')
          .map((value) => value.trim())
          .filter(Boolean);
        this.#samples = { ...this.#samples, [name]: values.length ? values : `:${name}` };
        this.#forget('given');
        this.#forget('present');
        this.askAgain('everyone');
      });
      return element('label', {}, `:${name} `, input);
    };
    fill(
      this.#parameters,
      ...[...new Set(listed.flatMap(({ path }) => parametersOf(path)))].map(inputFor),
    );
  }

  async #copy(): Promise<void> {
    const markdown = this.#findings.given?.audit.toMarkdown();
    if (markdown === undefined) return;
    try {
      await navigator.clipboard.writeText(markdown);
      this.#report('Copied.');
    } catch {
      // Outside https and localhost there is no clipboard.
      const text = element(
        'textarea',
        { 'aria-label': 'Markdown', rows: '8', readonly: '' },
        markdown,
      );
      this.#choice = undefined;
      fill(this.#why, text);
      text.select();
      this.#report('The clipboard is closed. Copy the selected text.');
    }
  }

  #report(text: string, isBusy = false): void {
    fill(this.#status, text);
    this.#progress.hidden = !isBusy;
    this.#progress.removeAttribute('value');
  }
}
