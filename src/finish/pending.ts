// Writes what the split has decided under the keys of `openapi/pending.ts`, and removes those keys.

import type { Analysis } from "../analyze/index.js";
import { edit, entriesOf, mapContainer, objectOf, originOf } from "../json/edit.js";
import type { Container, JsonObject } from "../json/value.js";
import { asObject, isContainer, stringsIn } from "../json/value.js";
import { NewSchemas } from "../openapi/new-schemas.js";
import { FORBIDDEN, UNSET } from "../openapi/pending.js";
import { withGuard } from "../openapi/prohibitions.js";
import { cached } from "../support/collections.js";
import { asUnset } from "./unset-lists.js";

const MERGED = ["allOf", "oneOf", "anyOf", "properties"];

export function withPendingWritten(
  document: JsonObject,
  { settings, tree: { grammar } }: Analysis,
  isWritten: boolean,
): JsonObject {
  const added = new NewSchemas({ root: { value: document }, grammar });
  const holder = grammar.holderOfComponents === "document" ? document : asObject(document.components);
  const sections = new Set(Object.values(holder).filter((section) => section !== document.paths));
  // After `--dereference`, one schema may stand in a billion places.
  const done = settings.dereference ? new Map<Container, Container>() : undefined;
  const visit = (container: Container, component: string, isMember = false): Container => {
    const origin = originOf(container);
    // What is still the input's own holds no such key. A copy may stand in an extension, so the grammar is no guide.
    const inner = mapContainer(container, (member, key) => {
      if (!isContainer(member) || (origin !== container && member === (origin as JsonObject)[key])) return member;
      const name = sections.has(container) ? String(key) : component;
      const inList = typeof key === "number";
      return done ? cached(done, member, () => visit(member, name, inList)) : visit(member, name, inList);
    });
    if (Array.isArray(inner)) return inner;
    const place = inner[UNSET];
    const plain = place === undefined ? inner : edit(inner, { [UNSET]: undefined });
    const schema = FORBIDDEN in plain ? guarded(plain, settings.guardsAsProperties === true) : plain;
    // `--flatten` may have merged it with another declaration of the property, or made it a member of their `allOf`.
    const isUnset = place !== undefined && isWritten && !isMember && !MERGED.some((keyword) => keyword in schema);
    return isUnset ? asUnset(schema, component + place, added, settings) : schema;
  };
  return added.addedTo(visit(document, "") as JsonObject);
}

/** With `asProperties`, a guard is `properties: { id: { not: {} } }`, for which a validator's error names the property. */
function guarded(marked: JsonObject, asProperties: boolean): JsonObject {
  const [schema, names] = [edit(marked, { [FORBIDDEN]: undefined }), stringsIn(marked[FORBIDDEN])];
  const declared = asObject(schema.properties);
  if (asProperties) {
    return edit(schema, {
      properties: objectOf([...entriesOf(declared), ...names.map((name) => [name, { not: {} }] as const)], declared),
    });
  }
  const isClosed = schema.additionalProperties === false && schema.patternProperties === undefined;
  return isClosed && !names.some((name) => Object.hasOwn(declared, name)) ? schema : withGuard(schema, names);
}
