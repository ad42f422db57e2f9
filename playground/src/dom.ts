export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

/** A string becomes text, so nothing from a document can be markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<Omit<HTMLElementTagNameMap[Tag], "innerHTML" | "outerHTML">>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function optionsFor(
  values: readonly string[],
  chosen: string,
  labelOf = (value: string) => value,
): HTMLOptionElement[] {
  return values.map((value) => new Option(labelOf(value), value, false, value === chosen));
}
