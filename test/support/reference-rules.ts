// The manual's rules for an input document, written afresh. They share no code with `src`.
import { bodyOf, partsIn, resolve } from "./documents.js";

const VIEWS = { GET: "read", POST: "create", PUT: "update", PATCH: "patch" };

export const labelOf = (key) => `${key.split(" ")[0]} ${key.includes("/y") ? "/y" : "/x"}`;
export const typeOf = (value) => (value === null ? "null" : Array.isArray(value) ? "array" : typeof value);
export const choicesIn = (part) => [part.oneOf, part.anyOf].filter(Boolean);
export const declarationsOf = (parts, name) => parts.flatMap((part) => part.properties?.[name] ?? []);
export const namesOf = (parts) => [
  ...new Set(parts.flatMap((part) => [...Object.keys(part.properties ?? {}), ...(part.required ?? [])])),
];

const inView = (rule, view, isReplaced) =>
  (isReplaced ? rule?.patch : undefined) ?? rule?.[view] ?? (view === "read" ? undefined : rule?.request);

export function referenceRules(document, keys, options = {}) {
  const named = Object.values(document.components.schemas);
  const viewOf = (key) => (key.startsWith("PATCH") && options.patch === "none" ? "update" : VIEWS[key.split(" ")[0]]);
  const absence = (view) => (view === "read" ? options.writeOnly : options.readOnly) ?? "forbid";
  /** The part that wins a disagreement comes first. */
  const partsOf = (schema) => partsIn(document, [schema]).reverse();
  const targetOf = (schema) => (schema.$ref ? resolve(document, schema.$ref) : schema);
  const heads = named.filter(({ discriminator }) => discriminator);
  const tagged = new Set(heads.flatMap((head) => [head, ...choicesIn(head).flat().map(targetOf)]));
  const shared = new Set();
  const isShared = (part) => options.patch === "all" || shared.has(part);

  /** `isReplaced`: the value is a whole one in a PATCH. */
  function presenceOf(parts, name, view, isReplaced) {
    const listers = parts.filter((part) => part.required?.includes(name));
    const declared = declarationsOf(parts, name).flatMap(partsOf);
    const nearest = (read) => declared.map(read).find((value) => value !== undefined);
    const forPatch = nearest((schema) => schema["x-split"]?.patch ?? (schema["x-split"]?.request && false));
    const ruled = (key) => (isReplaced && forPatch) || nearest((schema) => inView(schema["x-split"], key));
    const matches = (options.match ?? []).filter((entry) => declared.length > 0 && new RegExp(entry.name).test(name));
    const matched = (key) => matches.map(({ rule }) => inView(rule, key, isReplaced)).findLast(Boolean);
    const hasDefault = nearest((schema) => schema.default) !== undefined;
    const isPromised = options.outputRequired === "all" || (options.outputRequired === "defaults" && hasDefault);
    const [readOnly, writeOnly] = ["readOnly", "writeOnly"].map((key) => nearest((schema) => schema[key]) === true);
    const isMarked = readOnly !== writeOnly && (view === "read" ? writeOnly : readOnly);
    const unlisted = view === "read" && declared.length > 0 && isPromised && !isMarked ? "required" : "optional";
    if (name === "kind" && parts.some((part) => tagged.has(part))) return listers.length > 0 ? "required" : unlisted;
    const inherited = (update) => (view === "patch" && update === "never" ? "never" : undefined);
    const explicit =
      ruled(view) ?? inherited(ruled("update")) ?? matched(view) ?? inherited(ruled("update") ?? matched("update"));
    if (explicit) return explicit;
    if (isMarked) return "never";
    return listers.some((part) => !(view === "patch" && isShared(part))) ? "required" : unlisted;
  }

  function branchesIn(choice, view) {
    const left = choice.filter((branch) => !(view === "read" ? branch.writeOnly : branch.readOnly));
    return left.length === 0 || absence(view) === "allow" ? choice : left;
  }

  function share(schema, view, seen) {
    if (seen.has(schema)) return;
    seen.add(schema);
    const parts = partsOf(schema);
    const kept = namesOf(parts).filter(
      (name) => absence(view) === "allow" || presenceOf(parts, name, view) !== "never",
    );
    const parents = parts.filter((part) => part.discriminator && choicesIn(part).length === 0);
    for (const part of parts) shareWritten(part);
    for (const inner of [
      ...kept.flatMap((name) => declarationsOf(parts, name)),
      ...parts.flatMap((part) => part.items ?? (part.additionalProperties || [])),
      ...parts.flatMap(choicesIn).flatMap((choice) => branchesIn(choice, view)),
      ...named.filter((child) => parents.some((parent) => partsOf(child).includes(parent))),
    ]) {
      share(inner, view, seen);
    }
  }
  function shareWritten(part) {
    shared.add(part);
    const { properties = {}, items, additionalProperties, allOf = [] } = part;
    for (const inner of [
      ...Object.values(properties),
      items,
      additionalProperties,
      ...allOf,
      ...choicesIn(part).flat(),
    ]) {
      if (inner) shareWritten(inner);
    }
  }
  for (const key of keys) if (viewOf(key) !== "patch") share(bodyOf(document, key), viewOf(key), new Set());

  function hasPath(schemas, [step, ...rest]) {
    const parts = schemas.flatMap(partsOf);
    if (rest.length === 0) return namesOf(parts).includes(step[1]);
    const keyword = { "[]": "items", "{}": "additionalProperties" }[step];
    return hasPath(keyword ? parts.flatMap((part) => part[keyword] || []) : declarationsOf(parts, step[1]), rest);
  }

  /** The named schemas that some schemas only stand for. */
  const standsFor = (schemas) =>
    schemas.flatMap((schema) => {
      const bases = [...(schema.$ref ? [targetOf(schema)] : []), ...(schema.allOf ?? [])];
      const isWrapper = bases.length === 1 && !schema.properties && !schema.required && choicesIn(schema).length === 0;
      return [...(named.includes(schema) ? [schema] : []), ...(isWrapper ? standsFor(bases) : [])];
    });

  /**
   * Where a walk through a payload stands. `group` is every declaration of the value, and
   * `outer` is the object around a branch.
   */
  function position(group, view, context, outer) {
    const all = group.flatMap(partsOf);
    const isReplaced = context.isPatch && view === "update";
    const held = Object.entries(options.fields ?? {}).flatMap(([key, rule]) => {
      const [holder, path] = [document.components.schemas[key[0]], key.slice(1)];
      return all.includes(holder) && hasPath([holder], path.match(/\.\w|\[\]|\{\}/g)) ? { path, rule } : [];
    });
    const rules = [...context.rules, ...held];
    const inPlace = (name, each) =>
      rules
        .filter(({ path }) => path === `.${name}`)
        .map(({ rule, presence }) => (rule ? inView(rule, each, isReplaced) : each === view && presence))
        .find(Boolean);
    const presenceIn = (name, each) =>
      (namesOf(all).includes(name) && inPlace(name, each)) || presenceOf(all, name, each, isReplaced);
    const presence = (name) => (outer?.presence(name) === "never" ? "never" : presenceIn(name, view));
    const left = namesOf(all).filter((name) => declarationsOf(all, name).length > 0 && presence(name) !== "never");
    const isEnvelope = left.length === 1 && presence(left[0]) === "required";
    const isPartial = (part) => view === "patch" && isShared(part);
    const isMandatory = (name) =>
      (name === "kind" && all.some((part) => tagged.has(part))) ||
      [view, "update"].some((each) => presenceIn(name, each) === "required") ||
      outer?.isMandatory(name);
    const into = (step, pick, merges) => {
      const rest = rules.flatMap((rule) =>
        rule.path.startsWith(step) ? { ...rule, path: rule.path.slice(step.length) } : [],
      );
      const companions = pick(all);
      const isArray = companions.flatMap(partsOf).some((part) => part.type === "array");
      const isWhole = view === "patch" && (isArray || !merges(companions));
      return position(companions, isWhole ? "update" : view, { ...context, rules: rest, isBody: false });
    };
    const contents = (keyword) => (parts) => parts.flatMap((part) => part[keyword] || []);
    const here = {
      view,
      absence: absence(view),
      presence,
      isPartial,
      isMandatory,
      mayRemove: (part, name) =>
        context.isMerge &&
        isPartial(part) &&
        (!part.properties?.[name] || (presence(name) === "optional" && !isMandatory(name))),
      branchesIn: (choice) => branchesIn(choice, view),
      branch: (schema) => position([schema], view, context, here),
      item: () => into("[]", contents("items"), () => context.isBody && !context.isMerge),
      mapValue: (part) => into("{}", contents("additionalProperties"), () => isShared(part) || context.isMerge),
      property: (part, name) =>
        into(
          `.${name}`,
          (parts) => declarationsOf(parts, name),
          (companions) =>
            isShared(part) ||
            context.isMerge ||
            isEnvelope ||
            standsFor(companions).some((each) => context.returned.includes(each)),
        ),
    };
    return here;
  }

  function bodyAt(key) {
    const get = key.includes("/y") ? "GET /y" : "GET";
    const bodies = keys.includes(get) ? [bodyOf(document, get)] : [];
    const parts = bodies.flatMap(partsOf);
    const names = namesOf(parts);
    const schema = bodyOf(document, key);
    const own = options.operations?.[labelOf(key)]?.[key.startsWith("GET") ? "response" : "request"] ?? {};
    return {
      schema,
      here: position([schema], viewOf(key), {
        isPatch: viewOf(key) === "patch",
        isMerge: key.includes("merge-patch"),
        returned: standsFor([...bodies, ...(names.length === 1 ? declarationsOf(parts, names[0]) : [])]),
        rules: Object.entries(own).map(([path, presence]) => ({ path: `.${path}`, presence })),
        isBody: true,
      }),
    };
  }
  return { partsOf, bodyAt };
}
