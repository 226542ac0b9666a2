import { Passage, Row } from 'ngx-route-security/internal';
import { button, element, fill } from './dom';
import { TableRow } from './table-rows';

export interface Column {
  readonly name: string;
  /** For the audit's row of that index. */
  passage(index: number): Passage | undefined;
}

export interface TableContent {
  readonly rows: readonly TableRow[];
  readonly columns: readonly Column[];
}

/** More rows than this at once would make the page stutter. */
const PAGE_SIZE = 100;
const MOVES: Readonly<Record<string, readonly [number, number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

/** The routes against the users. The cells are one tab stop, and the arrow keys move between them. */
export class AccessTable {
  readonly root = element('div', { class: 'table' });
  #content?: TableContent;
  #filter = '';
  #hidesInherited = false;
  #limit = PAGE_SIZE;
  #cells: HTMLButtonElement[][] = [];
  /** The row and the column of the tab stop. */
  #place: readonly [number, number] = [0, 0];

  constructor(private readonly onChoice: (row: Row, user: string) => void) {
    this.root.addEventListener('keydown', (event) => {
      const [down, right] = MOVES[event.key] ?? [];
      if (down === undefined || right === undefined) return;
      event.preventDefault();
      this.#cells[this.#place[0] + down]?.[this.#place[1] + right]?.focus();
    });
  }

  show(content: TableContent): void {
    this.#content = content;
    this.#render();
  }

  filter(text: string): void {
    this.#filter = text.trim().toLowerCase();
    this.#limit = PAGE_SIZE;
    this.#render();
  }

  hideInherited(isHidden: boolean): void {
    this.#hidesInherited = isHidden;
    this.#render();
  }

  #render(): void {
    const content = this.#content;
    if (!content) return;
    const hadFocus = this.root.matches(':focus-within');
    const matching = content.rows.filter(
      ({ row, words, isInherited }) =>
        !(isInherited && this.#hidesInherited) &&
        `${row.listed.path} ${row.url} ${words}`.toLowerCase().includes(this.#filter),
    );
    this.#cells = [];
    const heads = ['Route', 'Rules', ...content.columns.map(({ name }) => name)];
    const left = matching.length - this.#limit;
    const showMore = () => {
      this.#place = [this.#limit, 0];
      this.#limit += PAGE_SIZE;
      this.#render();
    };
    fill(
      this.root,
      element(
        'table',
        { 'aria-label': 'Who can open what' },
        element(
          'thead',
          {},
          element('tr', {}, ...heads.map((name) => element('th', { scope: 'col' }, name))),
        ),
        element(
          'tbody',
          {},
          ...matching.slice(0, this.#limit).map((row) => this.#row(content, row)),
        ),
      ),
      left > 0 && button(`Show more (${left} left)`, showMore),
      !matching.length && element('p', {}, 'No route matches.'),
    );
    const stop = this.#cells[this.#place[0]]?.[this.#place[1]] ?? this.#cells[0]?.[0];
    stop?.setAttribute('tabindex', '0');
    if (hadFocus) stop?.focus();
  }

  #row(content: TableContent, { row, index, depth, words }: TableRow): HTMLElement {
    const { path, failure } = row.listed;
    const head = element(
      'th',
      { scope: 'row' },
      element('code', {}, row.url === path ? path : `${path} as ${row.url}`),
    );
    head.style.setProperty('--depth', `${depth}`);
    const cells = content.columns.map((column, at) =>
      this.#cell(row, column.name, column.passage(index), [this.#cells.length, at]),
    );
    this.#cells.push(cells);
    const rules = element(
      'td',
      {},
      words,
      failure !== undefined && element('strong', { class: 'failed' }, ' ⚠ not loaded'),
    );
    return element(
      'tr',
      {},
      head,
      rules,
      ...cells.map((cell) => element('td', { class: 'answer' }, cell)),
    );
  }

  #cell(
    row: Row,
    user: string,
    passage: Passage | undefined,
    place: [number, number],
  ): HTMLButtonElement {
    const [kind, text] = markOf(passage);
    const cell = button(text, () => passage && this.onChoice(row, user), {
      class: kind,
      tabindex: '-1',
    });
    cell.addEventListener('focus', () => {
      this.root.querySelector('[tabindex="0"]')?.setAttribute('tabindex', '-1');
      cell.setAttribute('tabindex', '0');
      this.#place = place;
    });
    return cell;
  }
}

function markOf(passage?: Passage): [string, string] {
  if (!passage) return ['unknown', '… asking'];
  if (passage.verdicts.some(({ errors }) => errors.length)) return ['failed', '⚠ failed'];
  if (passage.decision.granted) return ['yes', '✓ yes'];
  return passage.decision.denialType === 'ACCESS_DENIED' ? ['no', '✕ no'] : ['login', '→ sign in'];
}
