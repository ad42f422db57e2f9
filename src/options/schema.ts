import type { JsonObject } from "../json/value.js";
import { distinct } from "../support/collections.js";
import { DEFAULTS } from "./options.js";
import { closed } from "./rule-schemas.js";
import { CONFIG_OPTIONS, EXPLAIN_FORMATS, JOB_COMMANDS, NOT_IN_JOBS, type OptionSpec } from "./table.js";

function valueSchema(spec: OptionSpec): JsonObject {
  switch (spec.type) {
    case "boolean":
      return { type: "boolean", default: spec.isOnByDefault ?? false };
    case "choice": {
      if (spec.open) return { anyOf: [{ enum: [...spec.choices] }, { type: "string", pattern: spec.open.pattern }] };
      // YAML reads an unquoted `3.1` as a number.
      const numbers = spec.choices.map(Number).filter((number) => !Number.isNaN(number));
      return { enum: [...spec.choices, ...numbers], ...(spec.default !== undefined && { default: spec.default }) };
    }
    case "text":
      return spec.helpWhenOff
        ? { anyOf: [{ type: "string", minLength: 1 }, { const: false }] }
        : { type: "string", minLength: 1 };
    case "list":
      return { type: "array", items: spec.choices ? { enum: [...spec.choices] } : { type: "string" } };
    case "suffixes": {
      const suffixes = Object.entries(DEFAULTS.suffix).map(([key, suffix]) => [
        key,
        { type: "string", pattern: "^[A-Za-z0-9._-]*$", default: suffix },
      ]);
      return closed(Object.fromEntries(suffixes));
    }
    case "rules":
      return spec.schema;
  }
}

export function schemaOf(table: Record<string, OptionSpec>, more: JsonObject = {}): JsonObject {
  const options = Object.entries(table).map(([key, spec]) => [key, { description: spec.help, ...valueSchema(spec) }]);
  return closed({ ...more, ...Object.fromEntries(options) });
}

const INPUT = {
  description: "the documents to read: a path, a glob, or a list of them",
  type: ["string", "array"],
  minLength: 1,
  minItems: 1,
  items: { type: "string", minLength: 1 },
};

function jobSchema(): JsonObject {
  const inherited = ["input", ...Object.keys(CONFIG_OPTIONS)].filter((key) => !NOT_IN_JOBS.includes(key));
  return closed({
    command: { description: "run this command instead of the split", enum: [...JOB_COMMANDS] },
    ...Object.fromEntries(inherited.map((key) => [key, { $ref: `#/properties/${key}` }])),
    output: {
      description:
        "where to write; {name}, {dir} and {path} are the input's name, its folder's name and that folder's path",
      type: "string",
      minLength: 1,
    },
    format: {
      description: "write this format, whatever the output's extension; text, markdown and html are for explain",
      enum: distinct(["yaml", "json", ...EXPLAIN_FORMATS]),
    },
  });
}

/** The content of `config.schema.json`. */
export function configSchema(): JsonObject {
  const schema = schemaOf(CONFIG_OPTIONS, {
    $schema: { description: "this schema's location, for editors", type: "string" },
    input: INPUT,
    jobs: {
      description: "what oas-split runs when no document is named, by the job's name",
      type: "object",
      minProperties: 1,
      additionalProperties: jobSchema(),
    },
  });
  return { $schema: "http://json-schema.org/draft-07/schema#", title: "oas-split configuration", ...schema };
}
