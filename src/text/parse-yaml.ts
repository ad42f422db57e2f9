import {
  CORE_SCHEMA,
  constructFromEvents,
  defineScalarTag,
  EVENT_ID,
  type Event,
  floatCoreTag,
  intCoreTag,
  mapTag,
  mergeTag,
  NOT_RESOLVED,
  type ScalarTagDefinition,
  YAMLException,
} from "js-yaml";
import { append, keysOf } from "../json/edit.js";
import { isContainer, type Json, type JsonObject, Numeral, numberAsWritten } from "../json/value.js";
import { LIMITS, pastLimit } from "../limits.js";
import { lazy } from "../support/collections.js";
import { lineStart, type Parsed, TextFault } from "./span.js";
import { eventsOf, isUnderIndented } from "./yaml-events.js";
import { YamlOutline, YamlSpan } from "./yaml-outline.js";

function keepingDigits(tag: ScalarTagDefinition<number>): ScalarTagDefinition<number | Numeral> {
  return {
    ...tag,
    resolve(text, isExplicit, name) {
      const value = tag.resolve(text, isExplicit, name);
      return value === NOT_RESOLVED ? value : numberAsWritten(value, text);
    },
  };
}

/** JSON has neither dates nor bytes. */
function asText(name: string): ScalarTagDefinition<string> {
  return defineScalarTag(`tag:yaml.org,2002:${name}`, { resolve: (text) => text, identify: () => false });
}

/** The objects in which a key was set twice, by a repeat or by overriding a merge. */
let overwrites = 0;

const SCHEMA = CORE_SCHEMA.withTags(
  mergeTag,
  keepingDigits(intCoreTag),
  keepingDigits(floatCoreTag),
  asText("timestamp"),
  asText("binary"),
  {
    ...mapTag,
    keys: keysOf,
    addPair(object: JsonObject, key: unknown, value: unknown): string {
      if (isContainer(key)) return "a key must be text (quote it if it starts with a bracket)";
      const name = key instanceof Numeral ? key.text : String(key);
      if (Object.hasOwn(object, name)) overwrites++;
      append(object, name, value as Json);
      return "";
    },
  },
);

/** `keepsEvents` trades memory for not parsing again when the outline is needed. */
export function parseYaml(text: string, keepsEvents: boolean): Parsed {
  try {
    const events = eventsOf(text);
    checkAliases(text, events);
    const before = overwrites;
    const documents = constructFromEvents(events, { source: text, schema: SCHEMA, json: true, maxTotalMergeKeys: -1 });
    if (documents.filter((document) => document !== null).length > 1) throw secondDocument(text, events);
    const kept = keepsEvents ? events : undefined;
    const position = Math.max(
      0,
      documents.findIndex((document) => document !== null),
    );
    return {
      format: "yaml",
      value: (documents[position] ?? null) as Json,
      isCopyable: true,
      mayRepeatKeys: overwrites > before,
      outline: outlineMaker(text, kept, position),
    };
  } catch (error) {
    throw error instanceof YAMLException ? explained(error, text) : error;
  }
}

function outlineMaker(text: string, events: Event[] | undefined, position: number): () => YamlSpan {
  return lazy(() => rootsOf(new YamlOutline(text, events ?? eventsOf(text)))[position] as YamlSpan);
}

function rootsOf(outline: YamlOutline): YamlSpan[] {
  const roots: YamlSpan[] = [];
  for (let at = 0; at < outline.events.length; at = outline.after[at] as number)
    roots.push(new YamlSpan(outline, at + 1));
  return roots;
}

function secondDocument(text: string, events: Event[]): TextFault {
  const second = rootsOf(new YamlOutline(text, events)).filter(({ start }) => start >= 0)[1];
  const offset = text.lastIndexOf("\n---", second?.start) + 1;
  return new TextFault(
    "syntax",
    "The file holds several YAML documents, and must hold one.",
    offset || (second?.start ?? 0),
  );
}

/** Works out what the aliases would expand to, without expanding them. */
function checkAliases(text: string, events: readonly Event[]): void {
  if (!events.some(({ type }) => type === EVENT_ID.ALIAS)) return;
  type Extent = { size: number; depth: number; isOpen: boolean };
  const anchors = new Map<string, Extent>();
  const open: Extent[] = [];
  let added = 0;
  for (const event of events) {
    let node: Extent | undefined;
    if (event.type === EVENT_ID.POP) {
      node = open.pop() as Extent;
      node.isOpen = false;
    } else if (event.type === EVENT_ID.ALIAS) {
      node = anchors.get(text.slice(event.anchorStart, event.anchorEnd));
      const offset = event.anchorStart - 1;
      added += node?.size ?? 0;
      if (node?.isOpen) throw new TextFault("syntax", "This alias stands inside its own anchor. Use a $ref.", offset);
      if (added > LIMITS.expansion.most) throw new TextFault("limit", pastLimit("expansion"), offset);
      if (open.length + (node?.depth ?? 0) > LIMITS.nesting.most)
        throw new TextFault("limit", pastLimit("nesting"), offset);
    } else {
      node = { size: 1, depth: 0, isOpen: event.type !== EVENT_ID.SCALAR };
      if (event.type !== EVENT_ID.DOCUMENT && event.anchorStart >= 0)
        anchors.set(text.slice(event.anchorStart, event.anchorEnd), node);
      if (node.isOpen) open.push(node);
    }
    const parent = open.at(-1);
    if (!parent || !node || node.isOpen) continue;
    parent.size += node.size;
    parent.depth = Math.max(parent.depth, node.depth + 1);
  }
}

function explained(error: YAMLException, text: string): TextFault {
  const offset = error.mark?.position ?? 0;
  if (error.reason.includes("maxDepth")) return new TextFault("limit", pastLimit("nesting"), offset);
  const start = lineStart(text, offset);
  if (/^ *\t/.test(text.slice(start, start + 200))) {
    return new TextFault("syntax", "This line is indented with a tab, and YAML allows only spaces.", start);
  }
  const reason = isUnderIndented(error) ? "a bracket or a quote above this line is not closed" : error.reason;
  return new TextFault("syntax", `This is not valid YAML: ${reason}.`, offset);
}
