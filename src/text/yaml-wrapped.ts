// Finds the bracketed and quoted values that span lines, however those are indented, with the lexer of `yaml`.
import onDemand from "../support/on-demand.cjs";

/** The lexer's marks for a document, a broken collection and a scalar. They stand for no text. */
const [DOCUMENT, BROKEN, SCALAR] = ["\x02", "\x18", "\x1f"];

/** Each `end` is that of the value's last line. */
export function wrappedValues(text: string): { start: number; end: number }[] {
  const values: { start: number; end: number }[] = [];
  for (let value = nextWrapped(text, 0); value; value = nextWrapped(text, value.end)) values.push(value);
  return values;
}

function nextWrapped(text: string, from: number): { start: number; end: number } | undefined {
  let passed = from;
  for (const { start, indicator } of tokensFrom(text, from)) {
    if (start < passed || !/["'[{]/.test(indicator)) continue;
    passed = valueEnd(text, start);
    if (text.slice(start, passed).includes("\n")) return { start, end: text.indexOf("\n", passed) + 1 || text.length };
  }
  return undefined;
}

/** Read as a document of its own, a value needs no indentation. */
function valueEnd(text: string, start: number): number {
  let depth = 0;
  for (const { end, indicator } of tokensFrom(text, start)) {
    if (indicator === "[" || indicator === "{") depth++;
    else if (indicator === "]" || indicator === "}") depth--;
    if (depth === 0) return end;
  }
  return text.length;
}

/** `indicator` is a token's first character, unless the token is a plain or block scalar's text. */
function* tokensFrom(text: string, from: number): Generator<{ start: number; end: number; indicator: string }> {
  let [start, previous] = [from, ""];
  for (const token of new (onDemand.yaml().Lexer)().lex(text.slice(from))) {
    if (token !== DOCUMENT && token !== BROKEN && token !== SCALAR) {
      yield { start, end: start + token.length, indicator: previous === SCALAR ? "" : token.charAt(0) };
      start += token.length;
    }
    previous = token;
  }
}
