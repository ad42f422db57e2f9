// OpenAPI's own schema is full of choices, and Ajv gives the errors of every branch. These few tell what is wrong.
import type { ErrorObject } from "ajv";
import { distinct, groupBy } from "../../support/collections.js";

/** The members that say which kind of parameter or security scheme an object is. */
const TAG = /\/(parameters\/[^/]+\/in|(securitySchemes|securityDefinitions)\/[^/]+\/type)$/;

function isChoice({ keyword }: ErrorObject): boolean {
  return keyword === "oneOf" || keyword === "anyOf";
}

function ancestorsOf(pointer: string): string[] {
  return [...pointer.matchAll(/\//g)].map(({ index }) => pointer.slice(0, index));
}

/** One error for each innermost choice that failed, and all those outside choices. */
export function telling(errors: ErrorObject[]): ErrorObject[] {
  const choices = new Set(errors.filter(isChoice).map(({ instancePath }) => instancePath));
  const outer = new Set([...choices].flatMap(ancestorsOf));
  const isSpecific = (error: ErrorObject): boolean =>
    !isChoice(error) && !["if", "propertyNames"].includes(error.keyword) && error.params.missingProperty !== "$ref";
  const byChoice = groupBy(errors.filter(isSpecific), ({ instancePath }) => {
    return [...ancestorsOf(instancePath), instancePath].findLast((pointer) => choices.has(pointer));
  });
  return [...byChoice].flatMap(([choice, all]) => {
    if (choice === undefined) return withoutCascades(all);
    return outer.has(choice) ? [] : [commonest(ofMeantBranch(all), choice)];
  });
}

/** Without the errors of the branches for other kinds. If none is left, the kind itself is wrong. */
function ofMeantBranch(errors: ErrorObject[]): ErrorObject[] {
  const tags = errors.filter(({ keyword, instancePath }) => keyword === "enum" && TAG.test(instancePath));
  const branches = tags.map(({ schemaPath }) => schemaPath.replace(/properties\/\w+\/enum$/, ""));
  const meant = errors.filter(({ schemaPath }) => !branches.some((branch) => schemaPath.startsWith(branch)));
  if (meant.length > 0 || !tags[0]) return meant;
  return [{ ...tags[0], params: { allowedValues: distinct(tags.flatMap(({ params }) => params.allowedValues)) } }];
}

/** The error that most branches have. One about a member says more than one about the whole. */
function commonest(errors: ErrorObject[], choice: string): ErrorObject {
  const alike = groupBy(errors, ({ instancePath, keyword, params }) => {
    return `${instancePath} ${keyword} ${params.missingProperty ?? params.additionalProperty}`;
  });
  const weight = (group: ErrorObject[]): number => group.length + (group[0]?.instancePath === choice ? 0 : 0.5);
  return [...alike.values()].reduce((best, group) => (weight(group) > weight(best) ? group : best))[0] as ErrorObject;
}

/** In 3.1's schema, a member with a fault of its own counts as unevaluated too, and so may its siblings. */
function withoutCascades(errors: ErrorObject[]): ErrorObject[] {
  const isUnevaluated = ({ keyword }: ErrorObject): boolean => keyword === "unevaluatedProperties";
  const causes = errors.filter((error) => !isUnevaluated(error));
  const faulty = new Set(causes.flatMap(({ instancePath }) => ancestorsOf(`${instancePath}/`)));
  return errors.filter((error) => !isUnevaluated(error) || !faulty.has(error.instancePath));
}
