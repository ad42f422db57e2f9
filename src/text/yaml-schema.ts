// How YAML's nodes become values: the core schema, but numbers keep their digits, keys their order, and tags their
// names.
import {
  CORE_SCHEMA,
  constructFromEvents,
  defineMappingTag,
  defineScalarTag,
  defineSequenceTag,
  type Event,
  floatCoreTag,
  intCoreTag,
  mapTag,
  mergeTag,
  NOT_RESOLVED,
  type ScalarTagDefinition,
  type Schema,
} from "js-yaml";
import { append, keysOf } from "../json/edit.js";
import { ExactNumber, isContainer, type Json, type JsonObject, numberAsWritten, Tagged } from "../json/value.js";

/** What the reading of one text has met. js-yaml gives a tag no other way to tell its caller. */
interface KeyFindings {
  /** A key was set twice, by a repeat or by overriding a merge. */
  hasOverwrite: boolean;
  /** A key was read as neither text nor a number. */
  hasOddKey: boolean;
}

function keepingDigits(tag: ScalarTagDefinition<number>): ScalarTagDefinition<number | ExactNumber> {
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

const LOCAL = { matchByTagPrefix: true, identify: () => false };

const WITHOUT_MAPPINGS = CORE_SCHEMA.withTags(
  mergeTag,
  keepingDigits(intCoreTag),
  keepingDigits(floatCoreTag),
  asText("timestamp"),
  asText("binary"),
  defineScalarTag("!", { ...LOCAL, resolve: (text, _, tag) => new Tagged(tag, text) }),
  defineSequenceTag<Tagged>("!", {
    ...LOCAL,
    create: (tag) => new Tagged(tag, []),
    addItem: ({ value }, item) => void (value as Json[]).push(item as Json),
  }),
);

/** Makes the documents' values. Its schema is built once, since a document may have thousands of files. */
export const construct = makeConstruct();

function makeConstruct(): (text: string, events: Event[]) => KeyFindings & { documents: unknown[] } {
  const findings = { hasOverwrite: false, hasOddKey: false };
  const schema = schemaReportingTo(findings);
  return (source, events) => {
    findings.hasOverwrite = false;
    findings.hasOddKey = false;
    const documents = constructFromEvents(events, { source, schema, json: true, maxTotalMergeKeys: -1 });
    return { ...findings, documents };
  };
}

function schemaReportingTo(findings: KeyFindings): Schema {
  const addPair = (object: JsonObject, key: unknown, value: unknown): string => {
    if (typeof key !== "string" && typeof key !== "number" && !(key instanceof ExactNumber)) findings.hasOddKey = true;
    const name = key instanceof ExactNumber ? key.text : isContainer(key) ? "" : String(key);
    if (append(object, name, value as Json)) findings.hasOverwrite = true;
    return "";
  };
  return WITHOUT_MAPPINGS.withTags(
    { ...mapTag, keys: keysOf, addPair },
    defineMappingTag<Tagged>("!", {
      ...LOCAL,
      create: (tag) => new Tagged(tag, {}),
      addPair: ({ value }, key, member) => addPair(value as JsonObject, key, member),
      has: ({ value }, key) => Object.hasOwn(value as JsonObject, String(key)),
      keys: ({ value }) => keysOf(value as JsonObject),
      get: ({ value }, key) => (value as JsonObject)[String(key)],
    }),
  );
}
