// Builds elements. Text goes in as text nodes only, never as markup.

type Child = Node | string | false | null | undefined;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children.filter((child): child is Node | string => Boolean(child)));
  return made;
}

export function button(label: string, onClick: () => void, hint?: string): HTMLButtonElement {
  const made = element("button", "", label);
  made.addEventListener("click", onClick);
  if (hint !== undefined) {
    made.title = made.ariaLabel = hint;
  }
  return made;
}

/** The server puts symbols between backticks. */
export function withCode(text: string): (HTMLElement | string)[] {
  return text
    .split(/`(.+?)`/)
    .map((piece, index) => (index % 2 === 1 ? element("code", "", piece) : piece));
}

/** The server's reasons start in lower case. */
export function sentence(clause: string): string {
  return clause.charAt(0).toUpperCase() + clause.slice(1);
}
