// Writes a pin: an `enum` on the discriminator property, or a `not` if the branch inherits that property. Java and
// TypeScript generators break if a child redeclares it.

import type { Analysis } from "../../analyze/index.js";
import { editAt } from "../../json/edit.js";
import type { JsonObject } from "../../json/value.js";
import type { Node } from "../../openapi/node.js";
import { withSiblingsCounted } from "../../openapi/null.js";
import { type Pin, testFor, withDiscriminatorEnum, withValues } from "../../openapi/pin.js";
import { withNot } from "../../openapi/prohibitions.js";
import { takesNull } from "../../schema/index.js";

/** `content` is a variant of `node`. With `isForReading`, the branches of a response need the pin. */
export function withPin(
  content: JsonObject,
  pin: Pin,
  node: Node,
  isForReading: boolean,
  analysis: Analysis,
): JsonObject {
  const { tree, shapes, scopes, settings } = analysis;
  const { name, values, excludes } = pin;
  const { version } = tree.grammar;
  const schema = withSiblingsCounted(content, version);
  const { fields, discriminators } = shapes.of(node);
  // If a `$ref` points at the property's schema, an `enum` there would also narrow that other use.
  if (!excludes && !settings.pinsAsNot && !fields.get(name)?.declarations.some(({ isTarget }) => isTarget)) {
    // A client needs to see the `enum` of a response, to tell the branches apart.
    const staysString = !settings.pinDiscriminators && !settings.mergeChoices && !isForReading;
    const declared = withDiscriminatorEnum(content, name, values, version, staysString);
    if (declared !== content) return declared;
    // Flattening will merge this with the declaration that it inherits.
    if (settings.flatten && discriminators.length === 0)
      return editAt(schema, ["properties", name], (property) => withValues(property, values, version));
  }
  // Without a `type`, null passes the test, and so the pin would reject it.
  const mayBeNull = scopes.domainOf(node).types === undefined || takesNull(node, scopes.domainOf);
  const test = { ...(mayBeNull && { type: "object" }), ...testFor(pin) };
  const pinned = values.length === 0 ? schema : withNot(schema, [test]);
  return pinned === schema ? content : pinned;
}
