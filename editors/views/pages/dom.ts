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

/** For what must not be done twice: the second click of a double click does not count. */
export function singleButton(label: string, onClick: () => void): HTMLButtonElement {
  const made = element("button", "", label);
  made.addEventListener("click", ({ detail }) => detail < 2 && onClick());
  return made;
}

/** Unlike `scrollIntoView`, it leaves the playground's page around the frame where it is. */
export function scrollWithin(box: Element, part: Element | null | undefined): void {
  const outer = box.getBoundingClientRect();
  const { top, bottom } = part?.getBoundingClientRect() ?? outer;
  box.scrollBy(0, Math.min(top - outer.top, Math.max(0, Math.ceil(bottom - outer.bottom))));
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
