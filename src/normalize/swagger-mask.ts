// swagger2openapi is trusted with the structure alone. Schemas, numbers, examples and extensions pass it by, masked,
// since it would round them, follow the `$ref`s in them, or drop them.
import { inheritedParameters } from "../analyze/messages.js";
import { derivedFrom, edit, entriesOf, keysOf, mapContainer, objectOf, toPlain } from "../json/edit.js";
import type { Path } from "../json/pointer.js";
import { asList, isContainer, isEqual, isObject, type Json, type JsonObject, Numeral } from "../json/value.js";
import { isExtension } from "../openapi/keywords.js";
import { childrenOf, followed, mapChildren, type Part, type Tree } from "../openapi/tree.js";

const TOKEN = "x-oas-split-mask-";
/** The key by which a converted object tells what it was. */
const ORIGIN = `${TOKEN}origin`;
/** Data that the converter moves but must not look into. */
const OPAQUE = ["default", "enum", "x-example", "authorizationUrl", "tokenUrl"];
const CONVERTED_EXTENSIONS = ["x-ms-paths", "x-ms-parameterized-host", "x-servers", "x-example"];

export function isBodyPart(parameter: Part): boolean {
  return parameter.kind === "parameter" && ["body", "formData"].includes(String(followed(parameter).value.in));
}

export class Mask {
  private readonly values: { key?: string; value: Json }[] = [];
  private readonly parts: Part[] = [];

  constructor(private readonly tree: Tree) {}

  /** The document for the converter. */
  apply(): JsonObject {
    const masked = edit(this.structure(this.tree.root, undefined), {
      definitions: undefined,
      info: { title: "", version: "" },
    });
    return JSON.parse(JSON.stringify(masked));
  }

  /** The part that a converted object was made from. */
  originOf(converted: Json | undefined): Part | undefined {
    return isObject(converted) ? this.parts[Number(converted[ORIGIN])] : undefined;
  }

  /** Calls back for each masked schema, with its path in the converted document. */
  findSchemas(converted: Json, found: (schema: Part, path: Path) => void, path: Path = []): void {
    const origin = this.originOf(converted);
    if (origin?.kind === "schema") found(origin, path);
    else if (isContainer(converted))
      for (const [key, member] of Object.entries(converted)) this.findSchemas(member, found, [...path, key]);
  }

  remove(converted: Json, restore: { schema(part: Part): Json; extension(value: Json): Json }): Json {
    if (typeof converted === "string" && converted.startsWith(TOKEN)) return this.hidden(converted).value;
    if (!isContainer(converted)) return converted;
    if (Array.isArray(converted)) return converted.map((item) => this.remove(item, restore));
    const origin = this.originOf(converted);
    if (origin?.kind === "schema") return restore.schema(origin);
    const entries = entriesOf(converted).flatMap(([key, value]): [string, Json][] => {
      if (key === ORIGIN) return [];
      if (!key.startsWith(TOKEN)) return [[key, this.remove(value, restore)]];
      return [[this.hidden(key).key as string, restore.extension(this.hidden(key).value)]];
    });
    const object = objectOf(entries, origin?.value);
    const [written, responses] = [origin?.value.responses, object.responses];
    if (origin?.kind !== "operation" || !isObject(written) || !isObject(responses)) return object;
    const ordered = objectOf(
      keysOf(written).map((status) => [
        status,
        isExtension(status) ? restore.extension(written[status] as Json) : responses[status],
      ]),
    );
    return edit(object, { responses: derivedFrom(written, ordered) });
  }

  private hidden(token: string): { key?: string; value: Json } {
    return this.values[Number(token.slice(TOKEN.length))] as { value: Json };
  }

  private hide(value: Json, key?: string): string {
    return TOKEN + (this.values.push({ key, value }) - 1);
  }

  private structure(written: Part, operation: Part | undefined): JsonObject {
    if (written.kind === "schema") return { [ORIGIN]: this.parts.push(written) - 1 };
    const part = this.isKeptAsReference(written, operation) ? written : followed(written);
    const within = part.kind === "operation" ? part : operation;
    const children = new Set<Json>();
    let value = mapChildren(part, (child) => {
      // Bodies go to the operations that use them, whose own `consumes` the converter then heeds.
      if ((isBodyPart(child) && part.kind !== "operation") || (child.kind === "schema" && child.name !== undefined)) {
        return undefined;
      }
      const masked = this.structure(child, within);
      children.add(masked);
      return masked;
    });
    if (part.kind === "operation") value = this.withBodies(written, value, children);
    if (part.kind === "responses") return objectOf(entriesOf(value).filter(([key]) => !isExtension(key)));
    const masked = this.data(value, children, part.kind === "response") as JsonObject;
    return ["paths", "document"].includes(part.kind) || part.target
      ? masked
      : edit(masked, { [ORIGIN]: this.parts.push(part) - 1 });
  }

  /** A shared response is converted for the document's `produces`, so an operation with others needs its own. */
  private isKeptAsReference(part: Part, operation: Part | undefined): boolean {
    if (part.target?.name === undefined || isBodyPart(part)) return false;
    const { produces } = this.tree.root.value;
    const isSameMedia = operation?.value.produces === undefined || isEqual(operation.value.produces, produces);
    return part.kind === "parameter" || isSameMedia || followed(part).value.schema === undefined;
  }

  private withBodies(operation: Part, value: JsonObject, children: Set<Json>): JsonObject {
    const inherited = inheritedParameters(operation).filter(isBodyPart);
    const masked = inherited.map((parameter) => this.structure(parameter, operation));
    for (const parameter of masked) children.add(parameter);
    const hasFile = [...inherited, ...childrenOf(followed(operation), "parameters")].some(
      (parameter) => followed(parameter).value.type === "file",
    );
    const consumes = asList(value.consumes ?? this.tree.root.value.consumes);
    const isForm = consumes.some((type) => /form/.test(String(type)));
    return edit(value, {
      parameters: masked.length > 0 ? [...masked, ...asList(value.parameters)] : value.parameters,
      consumes: hasFile && !isForm ? ["multipart/form-data"] : value.consumes,
    });
  }

  private data(value: Json, done: ReadonlySet<Json>, isResponse = false, holdsNames = false): Json {
    if (value instanceof Numeral) return this.hide(value);
    if (!isContainer(value) || done.has(value)) return value;
    if (Array.isArray(value)) return mapContainer(value, (item) => this.data(item, done));
    const entries = entriesOf(value).map(([key, member]): [string, Json] => {
      if (done.has(member) || holdsNames) return [key, this.data(member, done)];
      if (isResponse && key === "examples" && isContainer(member)) {
        return [key, mapContainer(member, (example) => this.hide(example))];
      }
      if (OPAQUE.includes(key)) return [key, this.hide(member)];
      if (!isExtension(key) || !isContainer(member)) {
        return [key, this.data(member, done, false, ["headers", "securityDefinitions", "scopes"].includes(key))];
      }
      return CONVERTED_EXTENSIONS.includes(key) ? [key, toPlain(member)] : [this.hide(member, key), true];
    });
    return objectOf(entries);
  }
}
