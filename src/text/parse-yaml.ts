import {
  CORE_SCHEMA,
  constructFromEvents,
  defineScalarTag,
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
import { pastLimit } from "../limits.js";
import { lazy } from "../support/collections.js";
import { lineStart, type Parsed, TextFault } from "./span.js";
import { checkAliases } from "./yaml-aliases.js";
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

/** How often a key was set twice, by a repeat or by overriding a merge. */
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
      if (append(object, name, value as Json)) overwrites++;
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
  for (let at = 0; at < outline.events.length; at = outline.after[at] as number) {
    roots.push(new YamlSpan(outline, at + 1));
  }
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
