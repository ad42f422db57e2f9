// Ajv's regular expressions, with a limit on their time.
import type { CodeOptions } from "ajv";
import { patternTest } from "../../openapi/pattern.js";

/** Thrown out of a check, which then has no verdict. */
export class SlowPattern {
  constructor(readonly pattern: string) {}
}

/** A pattern in `skipped` matches everything. */
export function timedPatterns(skipped: ReadonlySet<string>): CodeOptions["regExp"] {
  const compile = (pattern: string): { test(text: string): boolean; toString(): string } => {
    const matches = patternTest(pattern);
    return {
      test(text) {
        const verdict = skipped.has(pattern) || matches(text);
        if (verdict === undefined) throw new SlowPattern(pattern);
        return verdict;
      },
      // Ajv keeps its compiled patterns under this text.
      toString: () => pattern,
    };
  };
  // Ajv needs `code` only to write a validator to a file.
  return Object.assign(compile, { code: "" });
}
