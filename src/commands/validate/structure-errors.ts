// OpenAPI's own schema uses `oneOf` heavily, and Ajv reports the errors of every branch. This picks the useful ones.
import type { ErrorObject } from "ajv";
import { distinct, groupBy } from "../../support/collections.js";

/** The members that say which kind of parameter or security scheme an object is. */
const KIND = /\/(parameters\/[^/]+\/in|(securitySchemes|securityDefinitions)\/[^/]+\/type)$/;

function isUnion({ keyword }: ErrorObject): boolean {
  return keyword === "oneOf" || keyword === "anyOf";
}

function ancestorsOf(pointer: string): string[] {
  return [...pointer.matchAll(/\//g)].map(({ index }) => pointer.slice(0, index));
}

/** One error for each innermost `oneOf` or `anyOf` that failed, and all errors outside those. */
export function telling(errors: ErrorObject[]): ErrorObject[] {
  const unions = new Set(errors.filter(isUnion).map(({ instancePath }) => instancePath));
  const outer = new Set([...unions].flatMap(ancestorsOf));
  const isSpecific = (error: ErrorObject): boolean =>
    !isUnion(error) && !["if", "propertyNames"].includes(error.keyword) && error.params.missingProperty !== "$ref";
  const byUnion = groupBy(errors.filter(isSpecific), ({ instancePath }) => {
    return [...ancestorsOf(instancePath), instancePath].findLast((pointer) => unions.has(pointer));
  });
  return [...byUnion].flatMap(([union, all]) => {
    if (union === undefined) return withoutCascades(all);
    return outer.has(union) ? [] : [commonest(ofMeantBranch(all), union)];
  });
}

/** Without the errors of the branches for other kinds. If none is left, the kind itself is wrong. */
function ofMeantBranch(errors: ErrorObject[]): ErrorObject[] {
  const kinds = errors.filter(({ keyword, instancePath }) => keyword === "enum" && KIND.test(instancePath));
  const branches = kinds.map(({ schemaPath }) => schemaPath.replace(/properties\/\w+\/enum$/, ""));
  const meant = errors.filter(({ schemaPath }) => !branches.some((branch) => schemaPath.startsWith(branch)));
  if (meant.length > 0 || !kinds[0]) return meant;
  return [{ ...kinds[0], params: { allowedValues: distinct(kinds.flatMap(({ params }) => params.allowedValues)) } }];
}

/** The error that most branches report. In a tie, an error about a member beats one about the whole object. */
function commonest(errors: ErrorObject[], union: string): ErrorObject {
  const alike = groupBy(errors, ({ instancePath, keyword, params }) => {
    return `${instancePath} ${keyword} ${params.missingProperty ?? params.additionalProperty}`;
  });
  const weight = (group: ErrorObject[]): number => group.length + (group[0]?.instancePath === union ? 0 : 0.5);
  return [...alike.values()].reduce((best, group) => (weight(group) > weight(best) ? group : best))[0] as ErrorObject;
}

/** In 3.1's schema, a member with a fault of its own counts as unevaluated too, and so may its siblings. */
function withoutCascades(errors: ErrorObject[]): ErrorObject[] {
  const isUnevaluated = ({ keyword }: ErrorObject): boolean => keyword === "unevaluatedProperties";
  const causes = errors.filter((error) => !isUnevaluated(error));
  const faulty = new Set(causes.flatMap(({ instancePath }) => ancestorsOf(`${instancePath}/`)));
  return errors.filter((error) => !isUnevaluated(error) || !faulty.has(error.instancePath));
}
