// Payloads as a generated client would send or receive them: with declared properties only, and the right discriminator value.
import { chanceFrom, payloadsFor } from "./arbitraries.js";
import { bodyOf, partsIn, ref, schemasOf } from "./documents.js";
import { referenceSender } from "./reference-checker.js";

/** The first twelve of `payloadsFor` have stray members. */
const declaredOnly = (document, schema, seed, count) => payloadsFor(document, schema, seed, 12 + count).slice(12);

/** For each body, what its view carries of some valid resources. Where a body is a parent, some are of its children. */
export function sentPayloads({ document, keys }, seed, count) {
  const [send, chance] = [referenceSender(document, keys, {}, true), chanceFrom(seed)];
  return keys.flatMap((key) => {
    const body = bodyOf(document, key);
    const parent = partsIn(document, [body]).at(-2);
    const isChild = (name) =>
      parent.discriminator &&
      !parent.oneOf &&
      !parent.anyOf &&
      partsIn(document, [ref(name)])
        .slice(0, -2)
        .includes(parent);
    const resources = declaredOnly(document, body, seed, count).map((resource) => send(key, resource, chance));
    const ofChildren = Object.keys(schemasOf(document))
      .filter(isChild)
      .flatMap((name) => {
        const asChild = structuredClone(document);
        Object.assign(bodyOf(asChild, key), ref(name));
        const sendChild = referenceSender(asChild, keys, {}, true);
        return declaredOnly(asChild, ref(name), seed, count).map((resource) => sendChild(key, resource, chance));
      });
    const texts = new Set(
      [...resources, ...ofChildren].filter((each) => each !== undefined).map((each) => JSON.stringify(each)),
    );
    return [...texts].map((text) => ({ key, payload: JSON.parse(text) }));
  });
}
