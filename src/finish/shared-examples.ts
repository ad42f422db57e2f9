// An example in `components/examples` that both requests and responses use cannot be right for both, so it is split
// like a schema. Otherwise a mock server would return its password.

import type { Analysis } from "../analyze/index.js";
import { exampleHoldersOf, type Message } from "../analyze/messages/index.js";
import { withoutDeleted } from "../analyze/scopes/index.js";
import { edit, editAt, entriesOf, mapMembers, objectOf } from "../json/edit.js";
import { parseRef, refTo, valueAt } from "../json/pointer.js";
import { asObject, canonical, isObject, type Json, type JsonObject } from "../json/value.js";
import { describedPointers } from "../openapi/descriptions.js";
import { EXAMPLE_PAYLOADS, followedExample } from "../openapi/examples.js";
import type { Index } from "../openapi/index-document.js";
import { localPointers } from "../openapi/lost-targets.js";
import { NameRegistry } from "../openapi/names.js";
import type { Node } from "../openapi/node.js";
import { transformNodes } from "../openapi/transform.js";
import { VIEWS, type View } from "../openapi/views.js";
import { SUFFIX_KEYS } from "../options/options.js";
import { suffixKeyOf } from "../split/model/index.js";
import type { Output } from "../split/output.js";
import { outputOf } from "../split/output.js";
import { cached, groupBy, sortedBy } from "../support/collections.js";

const SECTION = ["components", "examples"];

/** An entry of a media type's or a parameter's `examples` that leads to a named example. */
interface Use {
  message: Message;
  holder: Node;
  key: string;
  name: string;
  example: JsonObject;
}

interface ExampleVariant {
  name: string;
  content: JsonObject;
  uses: Use[];
}

export function withSharedExamplesSplit(document: JsonObject, analysis: Analysis, index: Index): JsonObject {
  const examples = asObject(valueAt(document, SECTION));
  // Indexing the output is slow, and in most documents no example would change.
  const changes = (use: Use): boolean => contentFor(use.example, use.message, analysis) !== use.example;
  const shared = Object.keys(examples).length === 0 ? [] : sharedIn(analysis.messages, document);
  if (!shared.some(([, uses]) => uses.some(changes))) return document;

  const output = outputOf(index.of(document), analysis);
  const registry = new NameRegistry(Object.keys(examples));
  const variants = new Map(
    sharedIn(output.messages, document).map(([name, uses]) => [
      name,
      variantsOf(name, uses, output, registry, analysis),
    ]),
  );
  return withVariantsInPlace(withUsesRelinked(output, [...variants.values()].flat()), variants, analysis);
}

/** The uses of each example that both directions have, in the order of their names. */
function sharedIn(messages: readonly Message[], document: JsonObject): [string, Use[]][] {
  const isRead = ({ message }: Use): boolean => message.context.view === "read";
  const byName = [...groupBy(usesIn(messages, document), ({ name }) => name)];
  return sortedBy(
    byName.filter(([, uses]) => uses.some(isRead) && !uses.every(isRead)),
    ([name]) => name,
  );
}

function usesIn(messages: readonly Message[], document: JsonObject): Use[] {
  return messages.flatMap((message) =>
    exampleHoldersOf(message).flatMap((holder) =>
      entriesOf(asObject(holder.value.examples)).flatMap(([key, written]) => {
        const { example, path = [] } = followedExample(written, document) ?? {};
        const isNamed = example && refTo(path.slice(0, -1)) === refTo(SECTION);
        return isNamed ? { message, holder, key, name: String(path.at(-1)), example } : [];
      }),
    ),
  );
}

/** An example without the properties that a message's view deletes. */
function contentFor(example: JsonObject, { schema, context }: Message, { scopes }: Analysis): JsonObject {
  const { scope, isBulk = false } = scopes.ofMessage(schema, context);
  const content = mapMembers(example, (value, key) =>
    EXAMPLE_PAYLOADS.includes(key) && scope.enters(schema) ? withoutDeleted(value, scope, isBulk) : value,
  );
  // The same payload as text would still have them.
  return content.dataValue === example.dataValue ? content : edit(content, { serializedValue: undefined });
}

/** The original name goes to the variant that both directions share, or whose suffix is empty. */
function variantsOf(
  original: string,
  uses: Use[],
  output: Output,
  registry: NameRegistry,
  analysis: Analysis,
): ExampleVariant[] {
  const { suffix } = analysis.settings;
  const contentOf = ({ example, message }: Use): JsonObject => {
    const written = output.originalOf(message);
    return written ? contentFor(example, written, analysis) : example;
  };
  const viewsOf = (some: Use[]): View[] =>
    VIEWS.filter((view) => some.some(({ message }) => message.context.view === view));
  const groups = [...groupBy(uses, (use) => canonical(contentOf(use)))].map(([text, alike]) => {
    const views = viewsOf(alike);
    return { text, alike, key: suffixKeyOf(views, viewsOf(uses)), isBothWays: views[0] === "read" && views.length > 1 };
  });
  const ordered = sortedBy(groups, ({ key, text }) => `${SUFFIX_KEYS.indexOf(key)} ${text}`);
  const keeper = ordered.find(({ key }) => suffix[key] === "") ?? ordered.find(({ isBothWays }) => isBothWays);
  return ordered.map((group) => ({
    name: group === keeper ? original : registry.claim(original + suffix[group.key]),
    content: contentOf(group.alike[0] as Use),
    uses: group.alike,
  }));
}

function withUsesRelinked({ tree }: Output, variants: ExampleVariant[]): JsonObject {
  const refs = new Map<Node, Map<string, string>>();
  for (const { name, uses } of variants) {
    for (const use of uses.filter((each) => each.name !== name)) {
      cached(refs, use.holder, () => new Map()).set(use.key, refTo([...SECTION, name]));
    }
  }
  return transformNodes(tree, (value, node) => {
    const ofNode = refs.get(node);
    const relinked = (entry: Json, key: string): Json =>
      ofNode?.has(key) && isObject(entry) ? edit(entry, { $ref: ofNode.get(key) }) : entry;
    return ofNode ? editAt(value, ["examples"], (entries) => mapMembers(entries, relinked)) : value;
  });
}

/** The variants stand where their original stood. It stays too if something else still points at it. */
function withVariantsInPlace(
  document: JsonObject,
  variants: ReadonlyMap<string, ExampleVariant[]>,
  { tree }: Analysis,
): JsonObject {
  const pointers = [...localPointers(document, "document", tree.grammar), ...describedPointers(document)];
  const needed = new Set(pointers.map((pointer) => refTo(parseRef(pointer).slice(0, SECTION.length + 1))));
  return editAt(document, SECTION, (examples) => {
    const entries = entriesOf(examples).flatMap(([original, written]): [string, Json][] => {
      const made = variants.get(original)?.map(({ name, content }): [string, Json] => [name, content]) ?? [];
      const isReplaced = made.some(([name]) => name === original);
      const stays = made.length === 0 || (!isReplaced && needed.has(refTo([...SECTION, original])));
      return stays ? [[original, written], ...made] : made;
    });
    return objectOf(entries, examples);
  });
}
