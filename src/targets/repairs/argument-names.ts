import type { Message } from "../../analyze/messages/index.js";
import { edit, originOf } from "../../json/edit.js";
import { asList, asObject, asString, own } from "../../json/value.js";
import { isForm } from "../../openapi/media-types.js";
import { pascalCased } from "../../openapi/names.js";
import { childOf, followed, type Node } from "../../openapi/node.js";
import { sentMediaTypeOf } from "../../openapi/operations.js";
import { nodesWith, type Tree } from "../../openapi/tree.js";
import { DEFAULTS } from "../../options/options.js";
import { closure } from "../../support/graph.js";
import type { Facts } from "../facts.js";
import { isReserved } from "../profile.js";
import { repair } from "../repair.js";

const EXTENSION = "x-codegen-request-body-name";

/** A body's argument is named after its schema, so when `Order` becomes `OrderInput`, `createOrder({ order })` would stop compiling. */
export const argumentName = repair(["operation"], (node, facts) => {
  if (node.value[EXTENSION] !== undefined) return undefined;
  const parameterName = bodyParameterOf(node);
  if (parameterName !== undefined) return (operation) => edit(operation, { [EXTENSION]: parameterName });
  const name = facts.once(renamedBodies).get(node);
  if (name === undefined) return undefined;
  const className = pascalCased(name);
  const hasPrefix = isReserved(name, facts.profile) || /^\d/.test(className);
  return (operation) => edit(operation, { [EXTENSION]: hasPrefix ? `Model${className}` : className });
});

/** The name that an upgraded operation's body had in 2.0, as a parameter. */
function bodyParameterOf({ value }: Node): string | undefined {
  const body = asList(own(originOf(value), "parameters")).find((each) => own(each, "in") === "body");
  return value.requestBody === undefined ? undefined : asString(own(body, "name"));
}

/** The operations whose argument the split would rename, each with the name that it had. */
function renamedBodies(facts: Facts): Map<Node, string> {
  const [output, input] = [facts.output(), facts.analysis.tree];
  const copyNamed = copyFinder(input);
  const renamed = new Map<Node, string>();
  // In 2.0 the body is a parameter, and has a name of its own.
  for (const message of output.tree.grammar.version === "2.0" ? [] : output.messages.filter(namesTheArgument)) {
    const [before, after] = [output.originalOf(message) ?? message, message].map(({ schema }) =>
      argumentNameOf(schema, message.operation.node),
    );
    const wanted = before && (copyNamed(after) ?? before);
    if (wanted !== undefined && wanted !== after) renamed.set(message.operation.node, wanted);
  }

  return renamed;
}

/**
 * `x-split-names` has the names of the copies that `fold` removed, and their arguments had those names. A copy that was
 * split itself has several there, such as `NewPet` and `NewPet-Patch`, and its argument had the first.
 */
function copyFinder(input: Tree): (name: string | undefined) => string | undefined {
  const holders = nodesWith(input, "x-split-names");
  const names = new Set(holders.flatMap(({ value }) => Object.values(asObject(value["x-split-names"]))));
  return (name = "") => {
    if (!names.has(name)) return undefined;
    const suffix = Object.values(DEFAULTS.suffix).find((each) => name.endsWith(each));
    return suffix ? name.slice(0, -suffix.length) : name;
  };
}

/** The generator makes an argument of each property of a form. */
function namesTheArgument({ kind, holder, operation, mediaTypes }: Message): boolean {
  return (
    kind === "request" &&
    sentMediaTypeOf(operation.node) === holder &&
    !mediaTypes.some(isForm) &&
    holder.parent?.value[EXTENSION] === undefined
  );
}

/** The name of the object that a body is, or is a list of. Maps and scalars have a fixed name, and give none. */
function argumentNameOf(body: Node, operation: Node): string | undefined {
  const inner = (schema: Node): Node | undefined => {
    const [only, ...others] = schema.children;
    const isWrapper = others.length === 0 && (only?.role === "part" || only?.role === "branch");
    return childOf(followed(schema), "items") ?? (isWrapper ? only : undefined);
  };
  const model = [...closure([body], (schema) => [inner(schema)])].at(-1) as Node;
  const isModel = followed(model).children.some(
    ({ role }) => role === "property" || role === "part" || role === "branch",
  );
  if (!isModel || model.target) return isModel ? model.target?.name : undefined;
  const { operationId } = operation.value;
  return model === body && operationId !== undefined ? String(body.value.title ?? `${operationId}_request`) : undefined;
}
