// Reads a mistyped marker, reference or schema as its author meant it, or says that it cannot be read. The split would
// otherwise pass over it in silence.

import type { Code, Place, Report } from "../diagnostics.js";
import { edit, entriesOf, mapContainer, objectOf, replaceMember } from "../json/edit.js";
import type { Path } from "../json/pointer.js";
import { refTo, valueAt } from "../json/pointer.js";
import type { Container, Json, JsonObject } from "../json/value.js";
import { asObject, isContainer, isEqual, isObject, own, Tagged } from "../json/value.js";
import type { Grammar, Kind, Slot } from "../openapi/grammar.js";
import { holdsSchemas, schemaPath } from "../openapi/grammar.js";
import { isAssertion, isExtension, isOnlyRef, SCHEMA_LISTS } from "../openapi/keywords.js";
import type { Node } from "../openapi/node.js";
import { isComposed } from "../openapi/null.js";
import type { Tree } from "../openapi/tree.js";
import { nodesWith } from "../openapi/tree.js";
import { hasJsonSchemaDialect } from "../openapi/version.js";
import { abridged, misspelt } from "../support/words.js";
import type { Location } from "./identifiers.js";

/** What a reference leads to, if anything. */
export type Lookup = (ref: string) => Location | undefined;

const TRUTHS = new Map<Json, boolean>([
  ...["true", "yes", "on", "1"].map((word) => [word, true] as const),
  ...["false", "no", "off", "0"].map((word) => [word, false] as const),
]);
const TYPES = ["string", "number", "integer", "boolean", "object"];
/** Under `properties`, these with a scalar are more likely the object's own keywords, indented too far. */
const OWN_KEYWORDS =
  /^(type|format|title|description|example|default|\W?ref|required|nullable|readOnly|writeOnly|additionalProperties)$/;
const POINTER = /^#\/|\.(ya?ml|json)(#|$)/i;
export const QUOTE_IT = 'In YAML, a # after a space starts a comment, so put the value in quotes: "#/...".';

/** The keyword that a key stands for, in spite of its case, its punctuation or, in a marker, one wrong letter. */
function keywordFor(key: string): string | undefined {
  const [, list, ref] = /^(?:(all|any|one)of|[$#&@%]?(refs?)\s*)$/i.exec(key) ?? [];
  if (list || ref) return list ? `${list.toLowerCase()}Of` : "$ref";
  if (key === "readOnly" || key === "writeOnly") return key;
  return /^(rea|wri).{3,7}$/i.test(key) ? misspelt(key.replace(" ", ""), ["readOnly", "writeOnly"]) : undefined;
}

/** The nodes of the main file that `Slips` has to look at, besides those in which the index met something odd. */
export function nodesWithSlips(tree: Tree): Node[] {
  const isOdd = (key: string): boolean => /[: ]/.test(key) || key === "schema" || (keywordFor(key) ?? key) !== key;
  const marked = nodesWith(tree, (key) => key === "readOnly" || key === "writeOnly").filter(({ value }) =>
    [value.readOnly, value.writeOnly].some((each) => each !== undefined && typeof each !== "boolean"),
  );
  return [...nodesWith(tree, isOdd), ...marked];
}

export class Slips {
  constructor(
    private readonly grammar: Grammar,
    private readonly report: Report,
  ) {}

  /** One object with its own keys and its direct members mended. */
  mended(written: JsonObject, kind: Kind, lookUp: Lookup): JsonObject {
    let object = written;
    for (const key in written) {
      const value = written[key] as Json;
      const slot = this.grammar.slotOf(kind, key);
      if (slot && holdsSchemas(slot.kind)) {
        const content = this.inSlot(written, key, slot, lookUp);
        if (content !== value) object = edit(object, { [key]: content });
      } else if (kind === "schema" && Array.isArray(value) && key.length === 5)
        object = this.withListKeyword(object, key);
      else if (value === null && kind === "schema" && /[: ]/.test(key)) object = this.withSpace(object, key, lookUp);
      else if (!isContainer(value) && key.length <= 10) object = this.withKeyword(object, key, kind, lookUp);
    }
    if (kind === "schema") this.checkWrapper(object);
    return "$ref" in object ? this.withTargetOfItsKind(object, kind, lookUp) : object;
  }

  private say(message: string, container: Container, key?: string | number, code: Code = "mended"): void {
    this.report.add(code, message, { container, key });
  }

  /** In flow style, `{ readOnly:true }` is one key without a value. */
  private withSpace(schema: JsonObject, key: string, lookUp: Lookup): JsonObject {
    const member = memberIn(key);
    if (!member || member[0] in schema) return schema;
    this.say(`"${key}" was read as ${member[0]}: ${member[1]}.`, schema, key);
    return this.withKeyword(replaceMember(schema, key, objectOf([member])), member[0], "schema", lookUp);
  }

  private withListKeyword(schema: JsonObject, key: string): JsonObject {
    const keyword = keywordFor(key);
    if (!keyword || !SCHEMA_LISTS.includes(keyword) || keyword in schema) return schema;
    this.say(`${key} was read as ${keyword}.`, schema, key);
    return replaceMember(schema, key, { [keyword]: schema[key] as Json });
  }

  private withKeyword(object: JsonObject, key: string, kind: Kind, lookUp: Lookup): JsonObject {
    const [keyword, value] = [keywordFor(key), object[key] as Json];
    if (keyword === undefined || (key !== keyword && keyword in object)) return object;
    if (keyword === "$ref") {
      if (key === keyword || typeof value !== "string" || !POINTER.test(value) || !lookUp(value)) return object;
      this.say(`"${key}" was read as "$ref".`, object, key);
      return replaceMember(object, key, { $ref: value });
    }
    const truth = typeof value === "boolean" ? value : TRUTHS.get(String(value).toLowerCase());
    if (kind === "schema" && key === keyword && truth === undefined) {
      this.say(`${key} must be true or false, not ${shown(value)}, so it does not count.`, object, key, "not-a-schema");
    }
    if (kind !== "schema" || !keyword.endsWith("Only") || truth === undefined || (key === keyword && truth === value))
      return object;
    // `readonly: false` needs no fix, unless it is meant to override an inherited marker.
    if (key !== keyword && !truth && !isComposed(object)) return object;
    const what = typeof value === "string" ? `the text "${value}"` : `the number ${value}`;
    this.say(
      key === keyword ? `${key} is ${what}, and was read as ${truth}.` : `${key} was read as ${keyword}.`,
      object,
      key,
    );
    return replaceMember(object, key, { [keyword]: truth });
  }

  /** A schema may stand one level too deep: under `schema`, as a parameter's does, or under `type`. */
  private checkWrapper(schema: JsonObject): void {
    for (const key of ["schema", "type"]) {
      const isSchema = isObject(schema[key]) && Object.keys(schema[key]).some(isAssertion);
      if (isSchema && (key === "type" || !Object.keys(schema).some(isAssertion))) {
        this.say(`A schema stands under "${key}", where it does not count.`, schema, key, "not-a-schema");
      }
    }
  }

  private inSlot(holder: JsonObject, key: string, slot: Slot, lookUp: Lookup): Json {
    const content = holder[key] as Json;
    if (slot.isMap && isObject(content) && "$ref" in content) this.checkRef(content, slot.kind);
    if (slot.kind !== "schema") return content;
    // A whole list may be in a file of its own.
    const isInFile = SCHEMA_LISTS.includes(key) && isOnlyRef(content) && Array.isArray(lookUp(content.$ref)?.value);
    if (isObject(content) && SCHEMA_LISTS.includes(key) && !isInFile) {
      if (!Object.keys(content).some(isAssertion)) {
        this.say(`${key} must be a list of schemas, not a map.`, holder, key, "not-a-schema");
        return content;
      }
      this.say(`${key} must be a list, and was read as a list of this one schema.`, holder, key);
      return [content];
    }
    const isList = Array.isArray(content) && (SCHEMA_LISTS.includes(key) || key === "items");
    if (isList || (slot.isMap && isObject(content))) {
      const isData = (name: string | number, member: Json): boolean =>
        name === "$ref" || isExtension(String(name)) || (key === "dependencies" && Array.isArray(member));
      return mapContainer(content, (member, name) =>
        isData(name, member) ? member : this.schemaAt(content, name, slot.isMap, lookUp),
      );
    }
    if (!slot.isMap && !SCHEMA_LISTS.includes(key)) return this.schemaAt(holder, key, false, lookUp);
    // An empty map, also as PHP writes it, says nothing.
    if (content !== null && !isEqual(content, []) && !isObject(content) && !(content instanceof Tagged)) {
      this.say(
        `${key} must be ${slot.isMap ? "a map" : "a list"} of schemas, not ${shown(content)}.`,
        holder,
        key,
        "not-a-schema",
      );
    }
    return content;
  }

  /** The value at a place where a schema must stand. `isNamed` says that its key is a name, such as a property's. */
  private schemaAt(container: Container, key: string | number, isNamed: boolean, lookUp: Lookup): Json {
    const value = own(container, key) as Json;
    const isMisplaced = isNamed && OWN_KEYWORDS.test(String(key));
    const isBoolean = typeof value === "boolean" && (!isMisplaced || hasJsonSchemaDialect(this.grammar.version));
    if (isObject(value) || isBoolean || value instanceof Tagged) return value;

    const subject = typeof key === "number" ? "This member" : `"${key}"`;
    const meant = isMisplaced || (!isNamed && key === "not") ? undefined : this.meantBy(value, isNamed, lookUp);
    if (meant !== undefined) {
      this.say(
        `${subject} must be a schema, not ${shown(value)}, and was read as ${JSON.stringify(meant)}.`,
        container,
        key,
      );
      return meant;
    }
    const advice = value === null ? ` ${QUOTE_IT}` : isMisplaced ? " It may be indented too far." : "";
    this.say(`${subject} must be a schema, not ${shown(value)}.${advice}`, container, key, "not-a-schema");
    return value;
  }

  private meantBy(value: Json, isNamed: boolean, lookUp: Lookup): Json | undefined {
    // PHP writes an empty object so.
    if (isEqual(value, [])) return {};
    if (typeof value !== "string") return undefined;
    if (TYPES.includes(value)) return { type: value };
    if (!isNamed && (value === "true" || value === "false")) return value === "true";
    const [key, content] = memberIn(value) ?? ["$ref", value];
    if (key !== "$ref" || typeof content !== "string") return undefined;
    const ref = POINTER.test(content) ? content : refTo(schemaPath(this.grammar, content));
    return isObject(lookUp(ref)?.value) ? { $ref: ref } : undefined;
  }

  private checkRef(object: JsonObject, kind: Kind): void {
    const ref = object.$ref;
    const code = holdsSchemas(kind) ? "broken-ref" : "loose-ref";
    if (ref === null || ref === "") this.say(`This $ref is empty. ${QUOTE_IT}`, object, "$ref", code);
  }

  /** A schema's `$ref` may lead to a response, and a response's to a schema. */
  private withTargetOfItsKind(object: JsonObject, kind: Kind, lookUp: Lookup): JsonObject {
    this.checkRef(object, kind);
    const ref = object.$ref;
    const target = typeof ref === "string" && ref !== "" ? lookUp(ref) : undefined;
    const found = target && componentKindAt(target.path, this.grammar);
    if (
      !target ||
      !isObject(target.value) ||
      !found ||
      !holdsSchemas(kind) ||
      (found === "schema") === (kind === "schema")
    )
      return object;

    // A component in the wrong section is what it is used as.
    const isSchema = Object.keys(target.value).some((key) => isAssertion(key) && key !== "required");
    const paths = schemaPathsIn(target.value);
    if (kind === "schema" ? isSchema && paths.length === 0 : !isSchema || "in" in target.value || kind === "header")
      return object;

    const slip = `The reference "${ref}" leads to ${WORDS[found] ?? `a ${found}`}, where ${WORDS[kind] ?? `a ${kind}`} must stand`;
    if (kind === "mediaType" && isOnlyRef(object)) {
      this.say(`${slip}, and was read as its schema.`, object, "$ref");
      return { schema: object };
    }
    const [first] = paths;
    const isPlain =
      first &&
      kind === "schema" &&
      paths.every((path) => isEqual(valueAt(target.value, path), valueAt(target.value, first)));
    this.say(
      isPlain ? `${slip}, and was read as the schema in it.` : `${slip}.`,
      object,
      "$ref",
      isPlain ? "mended" : "not-a-schema",
    );
    return isPlain ? edit(object, { $ref: ref + refTo(first).slice(1) }) : object;
  }
}

const WORDS: Partial<Record<Kind, string>> = {
  requestBody: "a request body",
  mediaType: "a media type",
  example: "an example",
};

function componentKindAt(path: Path, grammar: Grammar): Kind | undefined {
  const section = path.slice(0, -1).join("/");
  for (const [kind, keys] of grammar.sections) if (keys.join("/") === section) return kind;
  return undefined;
}

/** Where a response, a request body or a parameter has its schemas. */
function schemaPathsIn({ schema, content }: JsonObject): Path[] {
  if (isObject(schema)) return [["schema"]];
  return entriesOf(asObject(content)).flatMap(([type, media]) =>
    isObject(own(media, "schema")) ? [["content", type, "schema"]] : [],
  );
}

/** Reads `readOnly:true` as a key and a value. */
function memberIn(text: string): [string, Json] | undefined {
  const [, key, value = ""] = /^(\$?[A-Za-z][\w-]*)[: ]["']?(.+?)["']?$/.exec(text) ?? [];
  if (key === undefined) return undefined;
  return [key, /^(true|false|-?\d{1,15})$/.test(value) ? JSON.parse(value) : value];
}

function shown(value: Json): string {
  if (value === null) return "empty";
  return Array.isArray(value) ? "a list" : abridged(JSON.stringify(value), 60);
}

export function warnOfMendedRef(ref: string, meant: string, place: Place, report: Report): void {
  report.add("mended", `The reference "${ref}" was read as "${meant}".`, place);
}
