// Markdown as elements. No markup is ever parsed as HTML, and nothing becomes a link or an image.
import { Lexer, type MarkedToken, type Token } from "marked";
import { element } from "../../../views/pages/dom";

const TAGS: Partial<Record<string, keyof HTMLElementTagNameMap>> = {
  paragraph: "p",
  heading: "p",
  strong: "strong",
  em: "em",
  list: "ul",
  list_item: "li",
  codespan: "code",
  code: "pre",
  hr: "hr",
  br: "br",
};

function contentOf(token: MarkedToken): (Node | string)[] {
  if (token.type === "list") {
    return nodesOf(token.items);
  }
  if ("tokens" in token && token.tokens !== undefined) {
    return nodesOf(token.tokens);
  }
  return "text" in token ? [token.text] : [];
}

function nodesOf(tokens: Token[]): (Node | string)[] {
  return tokens.flatMap((token) => {
    const [tag, content] = [TAGS[token.type], contentOf(token as MarkedToken)];
    return tag === undefined ? content : [element(tag, "", ...content)];
  });
}

export function fromMarkdown(markdown: string): HTMLElement {
  return element("div", "markdown", ...nodesOf(Lexer.lex(markdown, { gfm: false })));
}
