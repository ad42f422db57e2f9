// Checks each example against the schema of its own direction.

import { exampleHoldersOf, type Message } from "../../analyze/messages/index.js";
import type { Place, Report } from "../../diagnostics.js";
import { entriesOf, originOf } from "../../json/edit.js";
import { asList, asObject, type Container, type Json, own } from "../../json/value.js";
import { LIMITS } from "../../limits.js";
import { EXAMPLE_PAYLOADS, followedExample } from "../../openapi/examples.js";
import { labelOf } from "../../openapi/node.js";
import type { Tree } from "../../openapi/tree.js";
import type { Run } from "../../pipeline.js";
import { domainFinder } from "../../schema/index.js";
import { describeMessage, namedBy } from "../../split/output.js";
import { cached } from "../../support/collections.js";
import { type Finding, MessageValidator, placeIn } from "./message.js";
import { SlowPattern } from "./patterns.js";
import { fromWire } from "./wire-forms.js";

interface Example extends Required<Place> {
  /** Its name among several. */
  name?: string;
  mediaType?: string;
}

export type OnProgress = (done: number, total: number) => void;

/** The members of an Example Object that hold its payload in a form that is not read. */
const UNREAD = ["externalValue", "serializedValue"];

/** Gives the numbers of the examples that were checked and skipped. */
export function checkExamples(run: Run, report: Report, onProgress?: OnProgress): { checked: number; skipped: number } {
  const validator = new MessageValidator(run, report);
  const { output } = validator;
  const domainOf = domainFinder();
  const seen = new Map<Container, Set<string>>();
  /** Whether an example has not had this message yet. */
  const isNew = ({ container, key }: Example, words: string): boolean => {
    const said = cached(seen, originOf(container), () => new Set());
    return said.size < said.add(`${key} ${words}`).size;
  };
  const say = (example: Example, findings: Finding[], subject: string, view: string): void => {
    for (const { path, isInvalid, problem, text } of findings) {
      if (!isNew(example, `${view} ${problem}`)) continue;
      report.add(
        isInvalid ? "invalid-example" : "deleted-field",
        `${labelFor(example)} of ${subject}: ${text}.`,
        placeIn(own(example.container, example.key), path, example),
      );
    }
  };

  const jobs: (() => void)[] = [];
  let skipped = 0;
  for (const message of output.messages) {
    for (const example of examplesOf(message, output.tree)) {
      const view = message.context.view;
      if (!isNew(example, `${view} against ${(namedBy(message.schema) ?? message.schema).id}`)) continue;
      const written = own(example.container, example.key) as Json;
      const subject = `${message.operation.label} ${describeMessage(message)}`;
      const payload = example.key === "dataValue" ? written : fromWire(written, example.mediaType, message, domainOf);
      if (payload !== undefined && !UNREAD.includes(String(example.key))) {
        jobs.push(() => say(example, validator.ofMessage(message, payload), subject, view));
      } else {
        report.add(
          "skipped-example",
          `${labelFor(example)} of ${subject} was not checked: ${whySkipped(example)}.`,
          example,
        );
        skipped++;
      }
    }
  }
  for (const schema of output.reached()) {
    const { value } = schema;
    const listed = asList(value.examples).map((_, key): Example => ({ container: value.examples as Json[], key }));
    for (const example of value.example === undefined ? listed : [{ container: value, key: "example" }, ...listed]) {
      jobs.push(() =>
        say(example, validator.ofSchema(schema, own(example.container, example.key) as Json), labelOf(schema), ""),
      );
    }
  }
  for (const [index, job] of jobs.entries()) {
    withoutSlowPatterns(job, validator, report);
    onProgress?.(index + 1, jobs.length);
  }
  return { checked: jobs.length, skipped };
}

function labelFor({ name }: Example): string {
  return name === undefined ? "The example" : `The example "${name}"`;
}

function whySkipped({ key, mediaType }: Example): string {
  if (UNREAD.includes(String(key))) return `it is given as ${key}`;
  return mediaType === undefined ? "it is a list or an object, written as text" : `it is text in ${mediaType}`;
}

/** Runs a check again without each pattern that takes too long. That pattern stays off, so it costs its time once. */
function withoutSlowPatterns(check: () => void, validator: MessageValidator, report: Report): void {
  try {
    check();
  } catch (error) {
    if (!(error instanceof SlowPattern)) throw error;
    const { pattern } = error;
    validator.checker.skippedPatterns.add(pattern);
    const holder = validator.output.tree.nodes.find(
      ({ value }) => value.pattern === pattern || own(value.patternProperties, pattern) !== undefined,
    );
    const message = `The pattern ${pattern} takes more than ${LIMITS.patternTime.max} ms on an example, so it is not enforced. It would stall a server too: look for a repeat inside a repeated group.`;
    report.add("bad-keyword", message, holder && { container: holder.value, key: "pattern" });
    withoutSlowPatterns(check, validator, report);
  }
}

function examplesOf(message: Message, tree: Tree): Example[] {
  const { holder, mediaTypes } = message;
  if (tree.grammar.version === "2.0") {
    const examples = asObject(holder.value.examples);
    return holder.kind === "response"
      ? Object.keys(examples).map((key) => ({ container: examples, key, mediaType: key }))
      : [];
  }
  const [mediaType] = mediaTypes;
  return exampleHoldersOf(message).flatMap(({ value }) => {
    const named = entriesOf(asObject(value.examples)).flatMap(([name, written]): Example[] => {
      const container = followedExample(written, tree.root.value)?.example;
      const key = [...EXAMPLE_PAYLOADS, ...UNREAD].find((each) => container?.[each] !== undefined);
      return container && key ? [{ container, key, name, mediaType }] : [];
    });
    return value.example === undefined ? named : [{ container: value, key: "example", mediaType }, ...named];
  });
}
