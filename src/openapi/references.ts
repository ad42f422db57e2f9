import { edit, editAt, mapContainer } from "../json/edit.js";
import { parseRef, refTo, valueAt } from "../json/pointer.js";
import { asObject, isContainer, isObject, type Json, type JsonObject } from "../json/value.js";
import { cached } from "../support/collections.js";
import { schemaPath, schemaSection } from "./grammar.js";
import { NameRegistry, nameFromPath } from "./names.js";
import type { Part, Tree } from "./tree.js";

/** Maps every object with a `$ref`, in data too, and the targets of every discriminator's mapping. */
export function mapRefs(
  value: Json,
  map: (ref: string, holder: JsonObject) => Json | undefined,
  key?: string | number,
): Json {
  if (!isContainer(value)) return value;
  const inner = mapContainer(value, (member, name) => {
    const isTarget = typeof member === "string" && (key === "mapping" || name === "defaultMapping");
    const mapped = isTarget ? map(member, { $ref: member }) : undefined;
    return isObject(mapped) && typeof mapped.$ref === "string" ? mapped.$ref : mapRefs(member, map, name);
  });
  return isObject(inner) && typeof inner.$ref === "string" ? (map(inner.$ref, inner) ?? inner) : inner;
}

/**
 * Gives a new home to what references point at and a rewrite took away. `lost` has the content that each reference is
 * to keep: a schema becomes a component, anything else is written in its place.
 */
export function withLostTargets(
  document: JsonObject,
  lost: ReadonlyMap<string, { content: Json; schema?: Part }>,
  tree: Tree,
): JsonObject {
  if (lost.size === 0) return document;
  const section = schemaSection(tree.grammar);
  const registry = new NameRegistry(Object.keys(asObject(valueAt(document, section))));
  const names = new Map<Part, string>();
  const added: [string, Json][] = [];
  for (const ref of [...lost.keys()].sort()) {
    const { content, schema } = lost.get(ref) as { content: Json; schema?: Part };
    if (!schema || names.has(schema)) continue;
    const name = cached(names, schema, () =>
      registry.claim(nameFromPath(ref.startsWith("#/") ? parseRef(ref) : [ref.slice(1)])),
    );
    added.push([name, content]);
  }
  const extended = editAt(document, section, (schemas) => edit(schemas, Object.fromEntries(added)));
  return mapRefs(extended, (ref, holder) => {
    const target = lost.get(ref);
    return target?.schema
      ? edit(holder, { $ref: refTo(schemaPath(tree.grammar, names.get(target.schema) as string)) })
      : target?.content;
  }) as JsonObject;
}
