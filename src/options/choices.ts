// An option whose value is one of some words.
import { didYouMean } from "../support/words.js";

export interface Choices {
  choices: readonly string[];
  /** The choices with this prefix are examples: any word that matches the pattern is taken. */
  open?: { prefix: string; pattern: string };
}

export function isChoice(word: string, { choices, open }: Choices): boolean {
  return choices.includes(word) || (open !== undefined && new RegExp(open.pattern).test(word));
}

/** The choices as help and errors list them. */
export function shownChoices({ choices, open }: Choices): readonly string[] {
  return open ? [`${open.prefix}<name>`, ...choices.filter((word) => !word.startsWith(open.prefix))] : choices;
}

/** A sentence that suggests what a wrong word may have meant, such as `openapi-generator:spring` for `spring`. */
export function suggestionFor(word: string, { choices, open }: Choices): string {
  return didYouMean(open && choices.includes(open.prefix + word) ? open.prefix + word : word, choices);
}
