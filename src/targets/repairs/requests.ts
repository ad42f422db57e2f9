// Repairs of what a client sends, or leaves out, without being asked.

import { formsIn } from "../../analyze/messages/index.js";
import { asUnset } from "../../finish/unset-lists.js";
import { edit, editAt, mapMembers } from "../../json/edit.js";
import { asObject } from "../../json/value.js";
import { nameAfterPlace } from "../../openapi/new-schemas.js";
import type { Node } from "../../openapi/node.js";
import { childrenOf } from "../../openapi/node.js";
import { withRefWrapped } from "../../openapi/null.js";
import { isBareCollection, partsOf, takesNull, wholeOf, withoutMarkers } from "../../schema/index.js";
import type { Facts } from "../facts.js";
import type { Edit } from "../repair.js";
import { repair } from "../repair.js";

/** A client leaves out a property with `readOnly`, such as the identifier that a row keeps. */
export const markerInRequest = repair(["readOnly"], (node, facts) =>
  node.value.readOnly === true && facts.sent().has(node) ? withoutMarkers : undefined,
);

/** A child's constructor sets its parent's read-only fields, which are private. */
export const inheritedReadOnly = repair(["readOnly"], (node, { hierarchies, shapes }) => {
  const holder = node.role === "property" && node.value.readOnly === true ? wholeOf(node.parent as Node) : undefined;
  return holder && hierarchies().children.has(holder) && shapes.of(holder).discriminators.length > 0
    ? withoutMarkers
    : undefined;
});

/** Java sends an empty list or map for one that is not set, which `minItems` may forbid. */
export const unsetCollection = repair(["items", "additionalProperties", "$ref"], (node, facts) =>
  isBareCollection(node, facts.domainOf) && isUnset(node, facts) && isInRequestVariant(node, facts)
    ? (schema, { added }) => asUnset(schema, nameAfterPlace(node), added, facts.analysis.settings)
    : undefined,
);

/** Several of Java's libraries send null for a property that is not set, unless it may be null. Validators ignore `x-nullable`. */
export const unsetProperty = repair(["properties"], (node, facts) =>
  isInRequestVariant(node, facts) ? withUnsetKept(node, facts) : undefined,
);

/** The same in every request, for when such a library is known to be used. */
export const everyUnsetProperty = repair(["properties"], (node, facts) =>
  facts.sent().has(node) ? withUnsetKept(node, facts) : undefined,
);

function withUnsetKept(object: Node, facts: Facts): Edit | undefined {
  return editOfUnset(object, facts, (property) =>
    takesNull(property, facts.domainOf) ? undefined : (schema) => edit(withRefWrapped(schema), { "x-nullable": true }),
  );
}

const ANNOTATION = "x-field-extra-annotation";

/** kotlinx sends null for a property that is not set, unless an annotation says otherwise. */
export const unsetInKotlinx = repair(["properties"], (node, facts) =>
  facts.sent().has(node) && !facts.hierarchies().byDiscriminator.has(wholeOf(node))
    ? editOfUnset(node, facts, ({ value }) =>
        value[ANNOTATION] === undefined
          ? (schema) =>
              edit(withRefWrapped(schema), {
                [ANNOTATION]: "@kotlinx.serialization.EncodeDefault(kotlinx.serialization.EncodeDefault.Mode.NEVER)",
              })
          : undefined,
      )
    : undefined,
);

function editOfUnset(object: Node, facts: Facts, editFor: (property: Node) => Edit | undefined): Edit | undefined {
  const edits = new Map(
    childrenOf(object, "properties").map((each) => {
      const change = editFor(each);
      return [each.key, change && isUnset(each, facts) ? change : undefined];
    }),
  );
  if (![...edits.values()].some(Boolean)) return undefined;
  return (schema, rewrite) =>
    editAt(schema, ["properties"], (all) =>
      mapMembers(all, (each, name) => edits.get(name)?.(asObject(each), rewrite) ?? each),
    );
}

const forms = ({ output }: Facts): Set<Node> => formsIn(output().messages);

/** Whether it is a property that has no value until the caller gives it one. */
function isUnset(node: Node, facts: Facts): boolean {
  const shape =
    node.role === "property" && !facts.once(forms).has(node.parent as Node)
      ? facts.shapes.of(wholeOf(node.parent as Node))
      : undefined;
  const isOptional =
    shape?.fields.get(String(node.key))?.requiredBy.length === 0 && !shape.discriminating.includes(String(node.key));
  return isOptional && partsOf(node).every(({ value }) => value.default === undefined);
}

/** What the split has not changed, or a response has too, keeps its code. */
function isInRequestVariant(node: Node, facts: Facts): boolean {
  return node.parent?.kind === "schema"
    ? isInRequestVariant(node.parent, facts)
    : facts.once(changedRequests).has(node);
}

function changedRequests({ tree, variants }: Facts): Set<Node | undefined> {
  const changed = [...variants.values()].flat().filter(({ isChanged, views }) => isChanged && !views.includes("read"));
  return new Set(changed.map(({ name }) => tree.schemas.get(name)));
}
