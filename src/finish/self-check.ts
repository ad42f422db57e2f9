import type { Report } from "../diagnostics.js";
import { refTo } from "../json/pointer.js";
import { isLongerThan } from "../json/size.js";
import type { JsonObject } from "../json/value.js";
import { LIMITS, LimitError } from "../limits.js";
import { type Grammar, schemaSection } from "../openapi/grammar.js";
import { danglingPointers } from "../openapi/lost-targets.js";
import type { Tree } from "../openapi/tree.js";
import { listOf } from "../support/words.js";

/** Ends the run if it must not be written. */
export function checkOutput(output: JsonObject, input: Tree, grammar: Grammar, report: Report): void {
  checkSize(input, output);
  checkPointers(input, output, grammar, report);
}

/** Ends the run if a pointer leads nowhere in the output, unless it led nowhere in the input too. */
export function checkPointers(input: Tree, output: JsonObject, grammar: Grammar, report: Report): void {
  const dangling = output === input.root.value ? [] : danglingPointers(output, grammar);
  if (dangling.length === 0) return;
  // A bare name in a mapping resolves in the section of named schemas, and an upgrade moves that section.
  const [oldSection, newSection] = [input.grammar, grammar].map((each) => refTo(schemaSection(each))) as [
    string,
    string,
  ];
  const before = new Set(
    danglingPointers(input.root.value, input.grammar).flatMap((ref) => [ref, ref.replace(oldSection, newSection)]),
  );
  const lost = dangling.filter((ref) => !before.has(ref));
  if (lost.length > 0) report.fail("internal", `In the output, ${listOf(lost, "and", 5)} would lead nowhere.`);
}

/** Aliases and copies share their values in memory, so a small input can stand for a text too long to write. */
function checkSize(input: Tree, output: JsonObject): void {
  if (isLongerThan(output, LIMITS.output.max)) throw new LimitError("output", { container: input.root.value });
}
