// Compares the split of the folded document with the split of the original. No group is folded unless they match.

import type { Message } from "../../analyze/messages/index.js";
import type { Node } from "../../openapi/node.js";
import { namedThrough } from "../../schema/index.js";
import { describeMessage, type Output } from "../../split/output.js";
import { differencesBetween, type IsSame } from "./compare.js";

/** Something that the original's split has, and the folded document's does not give back. */
export interface Failure {
  /** The schemas in the original's split that are closest to the failure, the closest first. */
  near: Node[];
  reason: string;
  /** Whether the only fault is that a schema came out under another name. */
  isOfName: boolean;
}

const haveOneName: IsSame = (left, right) => left.name !== undefined && left.name === right.name;

export function failuresIn(before: Output, after: Output): Failure[] {
  const reached = [...before.reached()].filter(({ name }) => name !== undefined);
  // Each named schema is compared once. Where both sides refer to the same name, the targets are assumed equal.
  const compare = (one: Node, other: Node, subject: string): Failure[] => {
    const [difference] = differencesBetween(
      [one],
      [other],
      haveOneName,
      (left, right) => left !== one && haveOneName(left, right),
    );
    if (!difference) return [];
    const { keyword, sides } = difference;
    const near = [sides[0], one];
    const isOfRef = keyword === "$ref";
    // A missing name is reported by itself, so the references to it are not reported again.
    if (isOfRef && namedThrough(sides[0]).some(({ name = "" }) => !after.tree.schemas.has(name))) return [];
    const where = sides[0].role === "property" ? `${subject}.${sides[0].key}` : subject;
    return [
      {
        near,
        isOfName: false,
        reason: isOfRef
          ? `${where} would come to refer to another schema`
          : `the split would not give ${where} its ${keyword} back`,
      },
    ];
  };
  const ofSchemas = reached.flatMap((schema): Failure[] => {
    const again = after.tree.schemas.get(schema.name as string);
    return again
      ? compare(schema, again, schema.name as string)
      : [{ near: [schema], isOfName: true, reason: `the split would not give the name ${schema.name} back` }];
  });
  const ofMessages = before.messages.flatMap((message, index) => {
    const again = after.messages[index] as Message;
    const isUntouched = message.schema.isPlain && message.schema.value === again.schema.value;
    return isUntouched
      ? []
      : compare(message.schema, again.schema, `the ${describeMessage(message)} of ${message.operation.label}`);
  });
  return [...ofSchemas, ...ofMessages];
}
