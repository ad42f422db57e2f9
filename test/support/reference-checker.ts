// A direction-aware checker of payloads against the input, written from the manual and sharing no code with `src`.
import { bodyOf, MERGE_PATCH, partsIn } from "./documents.js";

const VIEWS = { GET: "read", POST: "create", PUT: "update", PATCH: "patch" };
const typeOf = (value) => (value === null ? "null" : Array.isArray(value) ? "array" : typeof value);

export function referenceChecker(document, keys, options = {}) {
  const viewOf = (key) => (key.startsWith("PATCH") && options.patch === "none" ? "update" : VIEWS[key.split(" ")[0]]);
  const absence = (view) => (view === "read" ? options.writeOnly : options.readOnly) ?? "omit";

  /** The part that wins a disagreement comes first. */
  const partsOf = (schema) => partsIn(document, [schema]).reverse();
  const declarationsOf = (parts, name) => parts.flatMap((part) => part.properties?.[name] ?? []);
  const namesOf = (parts) => [
    ...new Set(parts.flatMap((part) => [...Object.keys(part.properties ?? {}), ...(part.required ?? [])])),
  ];

  const shared = new Set();
  const isShared = (part) => options.patch === "all" || shared.has(part);

  function presenceOf(parts, name, view) {
    const declared = declarationsOf(parts, name).flatMap(partsOf);
    const nearest = (read) => declared.map(read).find((value) => value !== undefined);
    const ruled = (key) => nearest((schema) => schema["x-split"]?.[key]);
    const explicit = ruled(view) ?? (view === "patch" && ruled("update") === "never" ? "never" : undefined);
    if (explicit) return explicit;
    const [readOnly, writeOnly] = ["readOnly", "writeOnly"].map((key) => nearest((schema) => schema[key]) === true);
    if (readOnly !== writeOnly && (view === "read" ? writeOnly : readOnly)) return "never";
    if (parts.some((part) => part.required?.includes(name) && !(view === "patch" && isShared(part)))) return "required";
    const hasDefault = nearest((schema) => schema.default) !== undefined;
    const isPromised = options.outputRequired === "all" || (options.outputRequired === "defaults" && hasDefault);
    return view === "read" && declared.length > 0 && isPromised ? "required" : "optional";
  }

  function share(schema, view, seen) {
    if (seen.has(schema)) return;
    seen.add(schema);
    const parts = partsOf(schema);
    const kept = namesOf(parts).filter(
      (name) => absence(view) === "allow" || presenceOf(parts, name, view) !== "never",
    );
    const contents = parts.flatMap((part) => part.items ?? part.additionalProperties ?? []);
    for (const part of parts) shareWritten(part);
    for (const inner of [...kept.flatMap((name) => declarationsOf(parts, name)), ...contents]) share(inner, view, seen);
  }
  function shareWritten(part) {
    shared.add(part);
    for (const inner of [
      ...Object.values(part.properties ?? {}),
      part.items,
      part.additionalProperties,
      ...(part.allOf ?? []),
    ]) {
      if (inner) shareWritten(inner);
    }
  }
  for (const key of keys) if (viewOf(key) !== "patch") share(bodyOf(document, key), viewOf(key), new Set());

  /** `group` is every declaration of this value, and `schema` the one to check it against. */
  function check(value, schema, group, view, isMerge) {
    const [own, all] = [partsOf(schema), group.flatMap(partsOf)];
    if (own.some((part) => part.type && part.type !== typeOf(value))) return false;
    const checkInner = (inner, declaration, companions, isPartial) => {
      const isArray = companions.flatMap(partsOf).some((part) => part.type === "array");
      return check(
        inner,
        declaration,
        companions,
        view === "patch" && (isArray || !isPartial) ? "update" : view,
        isMerge,
      );
    };
    const contents = (keyword) => all.flatMap((part) => part[keyword] ?? []);
    if (Array.isArray(value))
      return own.every(
        ({ items }) => !items || value.every((item) => checkInner(item, items, contents("items"), false)),
      );
    if (typeOf(value) !== "object") return true;

    const presence = (name) => presenceOf(all, name, view);
    const isDeleted = (name) => presence(name) === "never" && absence(view) !== "allow";
    if (namesOf(own).some((name) => presence(name) === "required" && !(name in value))) return false;
    const left = namesOf(all).filter((name) => declarationsOf(all, name).length > 0 && presence(name) !== "never");
    const isEnvelope = left.length === 1 && presence(left[0]) === "required";
    return own.every((part) =>
      Object.entries(value).every(([name, member]) => {
        const mayRemove = member === null && isMerge && view === "patch" && isShared(part);
        const declaration = part.properties?.[name];
        if (!declaration) {
          const values = part.additionalProperties;
          return !values || mayRemove || checkInner(member, values, contents("additionalProperties"), isShared(part));
        }
        if (isDeleted(name)) return absence(view) !== "forbid";
        if (mayRemove && presence(name) === "optional" && presenceOf(all, name, "update") !== "required") return true;
        return checkInner(member, declaration, declarationsOf(all, name), isShared(part) || isEnvelope);
      }),
    );
  }

  return (key, payload) => {
    const [schema, view] = [bodyOf(document, key), viewOf(key)];
    if (view === "patch" && options.nonEmptyPatch && Object.keys(payload).length === 0) return false;
    return check(payload, schema, [schema], view, key.includes(MERGE_PATCH));
  };
}
