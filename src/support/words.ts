import onDemand from "./on-demand.cjs";

/** The candidate that is the fewest edits from a word, whatever its case. */
function nearest(word: string, candidates: Iterable<string>, maxEdits: number): string | undefined {
  const { distance } = onDemand.levenshtein();
  let best: { candidate: string; edits: number } | undefined;
  for (const candidate of candidates) {
    const edits = distance(word.toLowerCase(), candidate.toLowerCase());
    if (edits <= maxEdits && edits < (best?.edits ?? Number.POSITIVE_INFINITY)) best = { candidate, edits };
  }
  return best?.candidate;
}

/**
 * The candidate that a word differs from by one typing mistake: a letter too many, too few or wrong, or letters in the
 * wrong order. Case and punctuation do not count. A looser test would take other tools' words for ours.
 */
export function misspelt(word: string, candidates: readonly string[]): string | undefined {
  const lettersOf = (text: string): string => text.toLowerCase().replace(/[-_]/g, "");
  const sorted = (text: string): string => [...lettersOf(text)].sort().join("");
  const { distance } = onDemand.levenshtein();
  return candidates.find(
    (candidate) => distance(lettersOf(word), lettersOf(candidate)) <= (sorted(word) === sorted(candidate) ? 2 : 1),
  );
}

/** A sentence to append to a message, with its leading space. It is empty unless a candidate is close. */
export function didYouMean(
  word: string,
  candidates: Iterable<string>,
  maxEdits = Math.max(2, word.length / 3),
): string {
  const candidate = nearest(word, candidates, maxEdits);
  return candidate === undefined ? "" : ` Did you mean "${candidate}"?`;
}

export function count(amount: number, noun: string, plural = `${noun}s`): string {
  // `toLocaleString` would spend 20 ms on loading its tables.
  return `${String(amount).replace(/\B(?=(\d{3})+$)/g, ",")} ${amount === 1 ? noun : plural}`;
}

/** "a, b and c", or "a, b and 7 more". */
export function listOf(words: readonly string[], conjunction = "and", max = Number.POSITIVE_INFINITY): string {
  const shown = words.length > max ? [...words.slice(0, max), `${words.length - max} more`] : words;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} ${conjunction} ${shown.at(-1)}` : shown.join("");
}

export function abridged(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 3)}...` : text;
}

/** Control characters, Unicode direction marks, and the starts of a CI runner's commands, `::` and `##[`. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]|(?<=^\s*):(?=:)|(?<=##)\[/gu;

/** Escapes the characters with which a document's text could control a terminal or a CI log. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => {
    return character === "\n" ? "\\n" : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
