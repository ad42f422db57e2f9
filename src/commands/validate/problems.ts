// Ajv's errors, in words for people.
import type { ErrorObject } from "ajv";
import { type Path, parsePointer, valueAt } from "../../json/pointer.js";
import { asList, asObject, canonical, isContainer, isEqual, isObject, type Json, stringsIn } from "../../json/value.js";
import { forbiddenBy, testsIn } from "../../openapi/prohibitions.js";
import { abridged, count, listOf } from "../../support/words.js";

export interface Problem {
  /** Within the payload. */
  path: Path;
  /** What is wrong, as words that follow the field's name: "must be a string, not 3". */
  text: string;
  /** The JSON Schema keyword that failed. */
  keyword: string;
  /** For a wrong type, the right ones. */
  types?: string[];
}

const TYPE_WORDS: Record<string, string> = {
  null: "null",
  integer: "an integer",
  object: "an object",
  array: "an array",
};
const COMPARISONS: Record<string, string> = {
  ">=": "at least",
  "<=": "at most",
  ">": "greater than",
  "<": "less than",
};
const COUNTED: Record<string, [string, string?]> = {
  Length: ["character"],
  Items: ["item"],
  Properties: ["property", "properties"],
};

export function shown(value: Json | undefined): string {
  // JSON would write YAML's `.inf` and `.nan` as null.
  if (typeof value === "number") return String(value);
  if (Array.isArray(value)) return "an array";
  return typeof value === "object" && value !== null ? "an object" : abridged(JSON.stringify(value) ?? "nothing", 50);
}

export function wrongType(path: Path, types: string[], value: Json | undefined): Problem {
  const words = types.map((type) => TYPE_WORDS[type] ?? `a ${type}`);
  return { path, keyword: "type", types, text: `must be ${listOf(words, "or")}, not ${shown(value)}` };
}

export function notAmong(path: Path, allowed: Json[], value: Json | undefined): Problem {
  const inFull = (each: Json | undefined): string => abridged(canonical(each), 50);
  const given = allowed.some(isContainer) ? inFull(value) : shown(value);
  return { path, keyword: "enum", text: `must be ${listOf(allowed.map(inFull), "or", 8)}, not ${given}` };
}

export function notAllowed(path: Path): Problem {
  return { path, keyword: "not", text: "is not allowed" };
}

export function missing(path: Path): Problem {
  return { path, keyword: "required", text: "is missing" };
}

/** A JSON Pointer does not tell an index from a key, but the payload does. */
export function pathIn(payload: Json, pointer: string): Path {
  const path: (string | number)[] = [];
  for (const key of parsePointer(pointer)) path.push(Array.isArray(valueAt(payload, path)) ? Number(key) : key);
  return path;
}

/** As a programmer would write it: `lines[0].product.id`. */
export function pathText(path: Path): string {
  const steps = path.map((key) =>
    typeof key === "string" && /^[\p{L}\p{N}_$@-]+$/u.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`,
  );
  return steps.join("").replace(/^\./, "");
}

/** A guard rejects several properties with one error. */
export function problemsOf(error: ErrorObject, payload: Json): Problem[] {
  const path = pathIn(payload, error.instancePath);
  const names = error.keyword === "not" ? testsIn(error.schema as Json).flatMap((test) => forbiddenBy(test) ?? []) : [];
  // The shortest guard also rejects what is no object, which `type` has said already.
  if (names.length > 0 && error.parentSchema?.type === "object" && !isObject(valueAt(payload, path))) return [];
  const present = names.filter((name) => valueAt(payload, [...path, name]) !== undefined);
  return present.length > 0 ? present.map((name) => notAllowed([...path, name])) : [problemOf(error, payload)];
}

export function problemOf(error: ErrorObject, payload: Json): Problem {
  const { keyword, params, instancePath, message, schema, propertyName } = error;
  const path = pathIn(payload, instancePath);
  const value = valueAt(payload, path);
  const say = (text: string, key?: string): Problem => ({
    path: key === undefined ? path : [...path, key],
    keyword,
    text,
  });
  if (propertyName !== undefined) {
    const { text } = problemOf({ ...error, instancePath: "", propertyName: undefined }, propertyName);
    return say(`is no valid name: it ${text}`, propertyName);
  }
  const [, bound, what = ""] = /^(min|max)(Length|Items|Properties)$/.exec(keyword) ?? [];
  const nouns = COUNTED[what];
  if (nouns) return say(`must have at ${bound === "min" ? "least" : "most"} ${count(params.limit, ...nouns)}`);
  if (params.comparison) return say(`must be ${COMPARISONS[params.comparison]} ${params.limit}, not ${shown(value)}`);
  switch (keyword) {
    case "type":
      return wrongType(path, [params.type].flat(), value);
    case "required":
      return missing([...path, params.missingProperty]);
    case "dependentRequired":
      return say(`is missing, and must come with ${params.property}`, params.missingProperty);
    case "additionalProperties":
    case "unevaluatedProperties":
      return say(
        "is unknown, and the object allows no other properties",
        params.additionalProperty ?? params.unevaluatedProperty,
      );
    case "enum":
    case "const":
      return notAmong(path, keyword === "const" ? [params.allowedValue] : asList(params.allowedValues), value);
    case "format":
      return say(`must have the format ${params.format}, not ${shown(value)}`);
    case "pattern":
      return say(`must match ${abridged(params.pattern, 80)}, not ${shown(value)}`);
    case "items":
    case "unevaluatedItems":
      return say(`must have at most ${count(params.limit, "item")}`);
    case "contains": {
      const most = params.maxContains === undefined ? "" : ` and at most ${params.maxContains}`;
      return say(`must have at least ${params.minContains}${most} of the items that "contains" describes`);
    }
    case "false schema":
      return notAllowed(path);
    case "multipleOf":
      return say(`must be a multiple of ${params.multipleOf}, not ${shown(value)}`);
    case "uniqueItems":
      return say(`must have no item twice, but items ${params.j} and ${params.i} are equal`);
    case "not": {
      if (isEqual(schema as Json, {})) return notAllowed(path);
      const names = stringsIn(asObject(schema as Json).required);
      if (names.length === 1) return say("is not allowed", names[0]);
      return say(names.length > 1 ? `must not have ${listOf(names)} together` : 'matches what "not" excludes');
    }
    default:
      return say(message ?? "is not valid");
  }
}
