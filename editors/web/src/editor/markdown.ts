// A hover as elements. It reads just the Markdown that `grammar-ide/src/text/markdown.rs` and the hovers
// write, so nothing can become HTML, a link or an image.
import { element } from "../../../views/pages/dom";

const BLOCKS = /^(`{3,})text\n([^]*?)\n\1$|^.+$/gm;
const SPANS = /\\([!-~])|(`+)(?!`)(.+?)(?<!`)\2(?!`)|\*\*([^*]+)\*\*|[^\\`*]+|./g;

function spansOf(line: string): (HTMLElement | string)[] {
  return Array.from(line.matchAll(SPANS), ([text, escaped, , code, bold]) => {
    if (code !== undefined) {
      return element("code", "", code.replace(/^ (.*[^ ].*) $/, "$1"));
    }
    return bold === undefined ? (escaped ?? text) : element("strong", "", ...spansOf(bold));
  });
}

export function fromMarkdown(markdown: string): HTMLElement {
  const blocks = Array.from(markdown.matchAll(BLOCKS), ([line, , code]) => {
    if (code !== undefined) {
      return element("pre", "", code);
    }
    return line === "---" ? element("hr", "") : element("p", "", ...spansOf(line));
  });
  return element("div", "markdown", ...blocks);
}
