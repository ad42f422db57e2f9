// Checks options against their JSON Schema. Imported only when there are some to check, since Ajv is slow to load.

import { Ajv, type ErrorObject, type ValidateFunction } from "ajv";
import type { Place, Report } from "../diagnostics.js";
import { toPlain } from "../json/plain.js";
import { parsePointer, valueAt } from "../json/pointer.js";
import { asObject, isContainer, type Json, type JsonObject } from "../json/value.js";
import { cached } from "../support/collections.js";
import { didYouMean, listOf } from "../support/words.js";
import { type Choices, shownChoices, suggestionFor } from "./choices.js";
import type { Options } from "./options.js";
import { CONFIG_OPTIONS, NOT_IN_JOBS, type OptionSpec } from "./table.js";

const TYPE_WORDS: Record<string, string> = {
  boolean: "true or false",
  string: "text",
  array: "a list",
  object: "a map",
};

const ajv = new Ajv({
  allErrors: true,
  verbose: true,
  validateSchema: false,
  meta: false,
  allowUnionTypes: true,
  inlineRefs: false,
  code: { optimize: false },
});
const validators = new Map<string, ValidateFunction>();

/**
 * Ends the run if an option is invalid. The result shares its values with `options`, so that errors can find their
 * lines.
 */
export function checkOptions<T extends Options>(options: unknown, schema: JsonObject, report: Report): T {
  const isValid = cached(validators, JSON.stringify(schema), () => ajv.compile(schema));
  isValid(toPlain(options as Json));
  // The error of an `anyOf` speaks for its branches.
  for (const error of isValid.errors?.filter(({ schemaPath }) => !/\/anyOf\/\d/.test(schemaPath)) ?? []) {
    const path = parsePointer(error.instancePath);
    const unknown: string | undefined = error.params.additionalProperty;
    const [parent, key] = unknown === undefined ? [path.slice(0, -1), path.at(-1)] : [path, unknown];
    const container = valueAt(options as Json, parent);
    const place: Place | undefined = isContainer(container)
      ? { container, key: Array.isArray(container) ? Number(key) : key }
      : undefined;
    const spec = (CONFIG_OPTIONS as Record<string, OptionSpec>)[path[path[0] === "jobs" ? 2 : 0] ?? ""];
    report.add(spec?.type === "rules" ? "bad-rule" : "bad-option", describe(error, path.join("."), spec), place);
  }
  report.stopOnErrors();
  return options as T;
}

function describe(
  { keyword, params, data, parentSchema, message }: ErrorObject,
  name: string,
  spec?: OptionSpec,
): string {
  const subject = name === "" ? "The options" : name;
  switch (keyword) {
    case "additionalProperties": {
      const isMisplaced = name.startsWith("jobs.") && !spec && NOT_IN_JOBS.includes(params.additionalProperty);
      const advice = isMisplaced
        ? " It holds for all jobs, so move it to the top level."
        : didYouMean(params.additionalProperty, Object.keys(asObject(parentSchema?.properties)));
      return `"${params.additionalProperty}" is not ${name === "" ? "an option" : `a key of ${name}`}.${advice}`;
    }
    case "enum":
      return notAChoice(subject, data, {
        choices: (params.allowedValues as Json[]).filter((word) => typeof word === "string"),
      });
    case "anyOf":
      return notAChoice(subject, data, spec as Choices);
    case "type":
      // YAML reads `!apis/old/**` as a tag.
      if (/^\{"!/.test(JSON.stringify(data) ?? "")) return `${subject} starts with !, so put it in quotes.`;
      return `${subject} must be ${listOf(
        [params.type].flat().map((type) => TYPE_WORDS[type] ?? type),
        "or",
      )}, not ${JSON.stringify(data) ?? typeof data}.`;
    case "required":
      return `${subject} has no ${params.missingProperty}.`;
    case "minLength":
    case "minItems":
    case "minProperties":
      return `${subject} must not be empty.`;
    case "pattern":
      return `${subject} may hold only letters, digits, dots, hyphens and underscores, not ${JSON.stringify(data)}.`;
    default:
      return `${subject} ${message}.`;
  }
}

function notAChoice(subject: string, value: unknown, choices: Choices): string {
  const advice = typeof value === "string" ? suggestionFor(value, choices) : "";
  return `${subject} must be ${listOf(shownChoices(choices), "or")}, not ${JSON.stringify(value)}.${advice}`;
}
