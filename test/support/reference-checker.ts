// What the manual says of payloads, judged on the input.
import { validatorIn } from "./documents.js";
import { choicesIn, namesOf, referenceRules, typeOf } from "./reference-rules.js";

/** Whether a message may carry a payload. Any branch will do for a choice, since a `oneOf` may have become an `anyOf`. */
export function referenceChecker(document, keys, options = {}) {
  const { partsOf, bodyAt } = referenceRules(document, keys, options);

  function check(value, schema, here) {
    const own = partsOf(schema);
    if (own.some((part) => (part.type && part.type !== typeOf(value)) || part.enum?.includes(value) === false))
      return false;
    const matches = (choice) => here.branchesIn(choice).some((branch) => check(value, branch, here.branch(branch)));
    if (!own.flatMap(choicesIn).every(matches)) return false;
    if (Array.isArray(value))
      return own.every(({ items }) => !items || value.every((item) => check(item, items, here.item())));
    if (typeOf(value) !== "object") return true;
    if (namesOf(own).some((name) => here.presence(name) === "required" && !(name in value))) return false;
    return own.every((part) =>
      Object.entries(value).every(([name, member]) => {
        const declaration = part.properties?.[name];
        const values = part.additionalProperties;
        if (!declaration && !values) return values !== false;
        if (declaration && here.presence(name) === "never" && here.absence !== "allow")
          return here.absence !== "forbid";
        if (member === null && here.mayRemove(part, name)) return true;
        return declaration
          ? check(member, declaration, here.property(part, name))
          : check(member, values, here.mapValue(part));
      }),
    );
  }

  return (key, payload) => {
    const { schema, here } = bodyAt(key);
    if (here.view === "patch" && options.nonEmptyPatch && Object.keys(payload).length === 0) return false;
    return check(payload, schema, here);
  };
}

class NotSent {}

/**
 * What a message sends of a resource that the input accepts: all but the fields that its view lacks. `chance` picks the
 * members that a PATCH leaves out or removes. `undefined` if the input rejects the resource, or the view cannot send it.
 * With `needsKind`, also if it names no value for a discriminator.
 */
export function referenceSender(document, keys, options = {}, needsKind = false) {
  const { partsOf, bodyAt } = referenceRules(document, keys, options);
  const validators = new Map();
  const compile = validatorIn(document);
  const fits = (value, schema) =>
    (validators.get(schema) ?? validators.set(schema, compile(schema)).get(schema))(value);

  /** The parts that a value matches, each with where the walk stands in it. */
  function matched(value, schema, here) {
    return partsOf(schema).flatMap((part) => [
      { part, here },
      ...choicesIn(part).flatMap((choice) => {
        const branch = here.branchesIn(choice).find((each) => fits(value, each));
        const isTagged = part.discriminator || (branch && partsOf(branch).some(({ discriminator }) => discriminator));
        const namesOther = value?.kind === undefined ? needsKind : !branch?.$ref?.endsWith(`/${value.kind}`);
        if (!branch || (isTagged && namesOther)) throw new NotSent();
        return matched(value, branch, here.branch(branch));
      }),
    ]);
  }

  function send(value, descriptions, chance, isBelowChoice = false) {
    const parts = descriptions.flatMap(({ schema, here }) => matched(value, schema, here));
    const isInChoice = isBelowChoice || parts.some(({ part }) => choicesIn(part).length > 0);
    if (Array.isArray(value)) {
      const items = parts.flatMap(({ part, here }) => (part.items ? { schema: part.items, here: here.item() } : []));
      return value.map((item) => send(item, items, chance, isInChoice));
    }
    if (typeOf(value) !== "object") return value;
    const lacks = ({ part, here }) =>
      namesOf([part]).some((name) => here.presence(name) === "required" && !(name in value));
    // A rule may require what the input does not.
    if (parts.some(lacks)) throw new NotSent();
    const members = Object.entries(value).flatMap(([name, member]) => {
      const describing = parts.filter(({ part }) => part.properties?.[name] ?? part.additionalProperties);
      const isRequired = parts.some(
        ({ part, here }) => namesOf([part]).includes(name) && here.presence(name) === "required",
      );
      const isAbsent = parts.some(({ here }) => here.presence(name) === "never");
      if (isAbsent && isRequired) throw new NotSent();
      // A `oneOf` is kept apart only for payloads that have no property but their own branch's.
      if (isInChoice && describing.length === 0 && !isRequired) throw new NotSent();
      if (isAbsent && parts.some(({ here }) => here.absence !== "allow" || chance(50))) return [];
      const isOptional = !isRequired && !isAbsent && describing.length > 0;
      if (isOptional && describing.every(({ part, here }) => here.isPartial(part)) && name !== "kind" && chance(40))
        return [];
      if (isOptional && describing.every(({ part, here }) => here.mayRemove(part, name)) && chance(30))
        return [[name, null]];
      const inner = describing.map(({ part, here }) =>
        part.properties?.[name]
          ? { schema: part.properties[name], here: here.property(part, name) }
          : { schema: part.additionalProperties, here: here.mapValue(part) },
      );
      return [[name, send(member, inner, chance, isInChoice)]];
    });
    return Object.fromEntries(members);
  }

  return (key, resource, chance) => {
    const body = bodyAt(key);
    try {
      const payload = fits(resource, body.schema) ? send(resource, [body], chance) : undefined;
      return options.nonEmptyPatch && payload && Object.keys(payload).length === 0 ? undefined : payload;
    } catch (error) {
      if (error instanceof NotSent) return undefined;
      throw error;
    }
  };
}
