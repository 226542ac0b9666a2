// Says what is wrong with an answer about a user or their rights. Errors end up in logs, so these
// texts name fields and kinds, and never a value.

type Fields = Readonly<Record<string, unknown>>;

const MAX_FIELDS_NAMED = 12;

export function isRecord(value: unknown): value is Fields {
  return typeof value === 'object' && !!value && !Array.isArray(value);
}

export function kindOf(value: unknown): string {
  if (value === undefined) return 'missing';
  if (typeof value === 'string') return value ? 'text' : 'empty text';
  if (value === null) return 'null';
  if (Number.isNaN(value)) return 'NaN';
  if (Array.isArray(value)) return 'a list';
  return typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}

/** For a field that is absent, the others show what the server calls it. */
export function fieldFault(answer: Fields, field: string): string {
  const value = answer[field];
  const fields = Object.keys(answer).slice(0, MAX_FIELDS_NAMED);
  const isAbsent = value === undefined || value === null;
  const others = isAbsent && fields.length ? `, among "${fields.join('", "')}"` : '';
  return `"${field}" is ${kindOf(value)}${others}`;
}

/** `undefined` if `roles` and `authorities` are each absent or a list of texts. */
export function listFault(answer: Fields): string | undefined {
  for (const field of ['roles', 'authorities']) {
    const list = answer[field] ?? [];
    if (!Array.isArray(list)) return fieldFault(answer, field);
    const at = list.findIndex((name) => typeof name !== 'string');
    if (at >= 0) return `"${field}[${at}]" is ${kindOf(list[at])}`;
  }
  return undefined;
}
