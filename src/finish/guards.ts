// Writes the guards, and removes the last of the keys in `openapi/pending.ts`.

import { edit, entriesOf, mapContainer, objectOf, originOf } from "../json/edit.js";
import type { Container, JsonObject } from "../json/value.js";
import { asObject, isContainer, isObject, own, stringsIn } from "../json/value.js";
import { FORBIDDEN, UNSET } from "../openapi/pending.js";
import { withGuard } from "../openapi/prohibitions.js";
import { cached } from "../support/collections.js";

/** With `asProperties`, a guard is `properties: { id: { not: {} } }`, for which a validator's error names the property. */
export function withGuardsWritten(document: JsonObject, asProperties: boolean): JsonObject {
  const done = new Map<Container, Container>();
  // What is still the input's own holds no guard. A copy may stand in an extension, so the grammar is no guide.
  const visit = (container: Container): Container =>
    cached(done, container, () => {
      const origin = originOf(container);
      const inner = mapContainer(container, (member, key) =>
        isContainer(member) && (origin === container || member !== own(origin, key)) ? visit(member) : member,
      );
      if (!isObject(inner)) return inner;
      const schema = UNSET in inner ? edit(inner, { [UNSET]: undefined }) : inner;
      return FORBIDDEN in schema ? guarded(schema, asProperties) : schema;
    });
  return visit(document) as JsonObject;
}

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
