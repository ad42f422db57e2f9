import { LIMITS } from "../limits.js";
import { withinTime } from "../support/time-limit.js";

function compiles(pattern: string, flags: string): boolean {
  try {
    new RegExp(pattern, flags);
    return true;
  } catch {
    return false;
  }
}

const TOKEN = /\\[pPu]\{[^}]*\}|\\[\s\S]|\[(?:\\[\s\S]|[^\]\\])*\]|\{\d+(?:,\d*)?\}|[{}\]]/g;

/** Without the backslash, if it escapes punctuation that needs none. */
function unescaped(sequence: string): string {
  return /^\\[^\w^$\\.*+?()[\]{}|/]$|^\\_$/.test(sequence) ? sequence.slice(1) : sequence;
}

function strictClass(written: string): string {
  const hyphenated = written.replace(/\\[dDsSwW]-(?!\])|-(?=\\[dDsSwW])|\\[\s\S]/g, (token) =>
    token.startsWith("\\") && token.length === 2 ? token : token.replace("-", "\\-"),
  );
  return hyphenated.replace(/\\[\s\S]/g, (sequence) => (sequence === "\\-" ? sequence : unescaped(sequence)));
}

/**
 * A pattern that means the same in Unicode mode, which JSON Schema asks for and which forbids `\_`, `[\w-.]` and a lone
 * brace. `undefined` if it is no ECMA-262 regular expression, or uses another language's escapes such as `\A`.
 */
export function unicodePattern(pattern: string): string | undefined {
  if (compiles(pattern, "u")) return pattern;
  if (!compiles(pattern, "")) return undefined;
  const strict = pattern.replace(TOKEN, (token) => {
    if (token.length === 1) return `\\${token}`;
    return token.startsWith("[") ? strictClass(token) : unescaped(token);
  });
  return compiles(strict, "u") ? strict : undefined;
}

/** So many steps of backtracking take a few milliseconds. */
const FEW_STEPS = 1e6;

/**
 * Gives a test for a pattern in Unicode mode. The test answers `undefined` if it runs out of time, as `^(\w+\s?)*$`
 * does on a sentence with a full stop.
 */
export function patternTest(pattern: string): (text: string) => boolean | undefined {
  const expression = new RegExp(pattern, "u");
  const operators = pattern.replace(/\\.|\[(?:\\.|[^\]\\])*\]/gs, "_");
  const repeatsGroup = /\)[*+{]/.test(operators);
  const [repeats, forks] = [/[*+,]/g, /[?|]/g].map((operator) => operators.match(operator)?.length ?? 0) as [
    number,
    number,
  ];
  // Each repeat can end anywhere in the text, and so can the search for a start. Only a repeated group is worse.
  const isQuick = ({ length }: string): boolean =>
    !repeatsGroup && (length + 1) ** (repeats + 1) * 2 ** forks < FEW_STEPS;
  return (text) =>
    isQuick(text) ? expression.test(text) : withinTime(LIMITS.patternTime.max, () => expression.test(text));
}

/** Whether a `patternProperties` key takes a name. One that is no regular expression, or is too slow, takes none. */
export function matchesPattern(pattern: string, name: string): boolean {
  const strict = unicodePattern(pattern);
  return strict !== undefined && patternTest(strict)(name) === true;
}
