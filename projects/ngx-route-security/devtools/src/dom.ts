/** A JWT, or the value of a parameter or field that is named like a credential. */
const JWT = /\beyJ[\w-]+\.[\w-]+\.[\w-]*/g;
const CREDENTIAL = /((?:[?&#;][\w-]*(?:token|secret|password|code|jwt|key)=)|Bearer )[^&#;\s]+/gi;

export function redacted(text: string): string {
  return text.replace(JWT, '(hidden)').replace(CREDENTIAL, '$1(hidden)');
}

export type Child = Node | string | false | undefined;

/** Makes an element. A string becomes text, without any token in it. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Readonly<Record<string, string>> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  fill(made, ...children);
  return made;
}

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(
    ...children.flatMap((child) => (typeof child === 'string' ? redacted(child) : child || [])),
  );
}

export function button(
  label: string,
  onClick: () => unknown,
  attributes: Record<string, string> = {},
) {
  const made = element('button', { type: 'button', ...attributes }, label);
  made.addEventListener('click', () => void onClick());
  return made;
}
