import { EVENT_ID, type Event, SCALAR_STYLE, YAMLException } from "js-yaml";
import type { Json } from "../json/value.js";
import { pastLimit } from "../limits.js";
import { lazy } from "../support/collections.js";
import { lineStart, type Parsed, TextFault } from "./span.js";
import { checkAliases } from "./yaml-aliases.js";
import { eventsOf } from "./yaml-events.js";
import { YamlOutline, YamlSpan } from "./yaml-outline.js";
import { construct } from "./yaml-schema.js";

/** `keepsEvents` trades memory for not parsing again when the outline is needed. */
export function parseYaml(text: string, keepsEvents: boolean): Parsed {
  try {
    const events = eventsOf(text);
    checkAliases(text, events);
    const first = construct(text, events);
    const { documents, hasOverwrite } = first.hasOddKey ? construct(text, withKeysAsText(text, events)) : first;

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
      mayRepeatKeys: hasOverwrite || first.hasOverwrite,
      outline: outlineMaker(text, kept, position),
    };
  } catch (error) {
    throw error instanceof YAMLException ? explained(error, text) : error;
  }
}

/** A key is its text, so `TRUE` and `NULL` are read as if they were quoted. */
function withKeysAsText(text: string, events: Event[]): Event[] {
  const outline = new YamlOutline(text, events);
  const result = [...events];
  for (const [at, { type }] of events.entries()) {
    const children = type === EVENT_ID.MAPPING ? new YamlSpan(outline, at).children : [];
    for (const key of children.filter((_, index) => index % 2 === 0)) {
      const { event } = key;
      if (event.type === EVENT_ID.ALIAS && events[outline.anchorOf.get(key.index) ?? -1]?.type === EVENT_ID.SCALAR)
        continue;
      if (event.type !== EVENT_ID.SCALAR) {
        throw new TextFault(
          "syntax",
          "A key must be text. Quote what starts with a bracket, such as a {{placeholder}}.",
          key.start,
        );
      }
      const isWord =
        event.style === SCALAR_STYLE.PLAIN && /^[a-z~]+$/i.test(text.slice(event.valueStart, event.valueEnd));
      result[key.index] = { ...event, tagStart: -1, tagEnd: -1, ...(isWord && { style: SCALAR_STYLE.SINGLE_QUOTED }) };
    }
  }
  return result;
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
  // Paths such as `{dir}.yaml` and globs such as `*.yaml` start with YAML's own syntax.
  const looksLikePath = /^[^\n]*?[:-] +(\{\w+\}[^\s,]|\*[*./])/.test(text.slice(start, start + 200));
  const advice = looksLikePath ? " Put a value that starts with { or * in quotes." : "";
  return new TextFault("syntax", `This is not valid YAML: ${error.reason}.${advice}`, offset);
}
