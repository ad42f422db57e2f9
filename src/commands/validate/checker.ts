// Checks payloads with Ajv. References, `oneOf` and `anyOf` are handled by a custom keyword. That way a schema is
// compiled only when a payload reaches it, a failed `oneOf` reports one branch, and inheritance cycles end.

import { Ajv2020, type ErrorObject, type ValidateFunction } from "ajv/dist/2020.js";
import formats from "ajv-formats";
import type { Report } from "../../diagnostics.js";
import { edit, filterMembers } from "../../json/edit.js";
import { toPlain } from "../../json/plain.js";
import { parseRef, valueAt } from "../../json/pointer.js";
import { asList, asObject, type Json, type JsonObject, own } from "../../json/value.js";
import { isStackOverflow, LIMITS, pastLimit } from "../../limits.js";
import { mapSchemas } from "../../openapi/grammar.js";
import { isAssertion, isOnlyRef, UNION_KEYWORDS } from "../../openapi/keywords.js";
import { childrenOf, mapChildren, type Node } from "../../openapi/node.js";
import type { Tree } from "../../openapi/tree.js";
import { hasJsonSchemaDialect } from "../../openapi/version.js";
import { cached } from "../../support/collections.js";
import { toPlainSchema } from "../schemas/plain.js";
import { isBase64, replaceKeywords } from "./keywords.js";
import { timedPatterns } from "./patterns.js";
import { notAllowed, type Problem, pathIn, problemsOf } from "./problems.js";
import { chosenBranch, matchesNone, matchesSeveral } from "./unions.js";

const DEFERRED = "deferred";
/** Matches errors from Ajv's own `oneOf` and `anyOf`, which run only so that `unevaluated*` sees their properties. */
const IN_UNION = /(?<!\/properties)\/(oneOf|anyOf)(\/|$)/;

export class Checker {
  /** The patterns that are no longer tested. */
  readonly skippedPatterns = new Set<string>();
  private readonly ajv = new Ajv2020({
    allErrors: true,
    verbose: true,
    strict: false,
    meta: false,
    validateSchema: false,
    ownProperties: true,
    logger: false,
    code: { optimize: false, regExp: timedPatterns(this.skippedPatterns) },
  });
  private readonly bySchema = new Map<Node, ValidateFunction>();
  private readonly byText = new Map<string, ValidateFunction>();
  /**
   * For each value in the current payload, the problems that each schema found. `undefined` while that check is
   * running.
   */
  private findings = new Map<Json, Map<Node, Problem[] | undefined>>();
  private cycles = 0;
  /** How many references the schema that is being compiled has taken in. */
  private inlined = 0;

  constructor(
    private readonly tree: Tree,
    private readonly report: Report,
  ) {
    formats.default(this.ajv).addFormat("byte", isBase64);
    replaceKeywords(this.ajv);
    const validate = (order: string, payload: Json): boolean => {
      const [id, keyword] = order.split(" ");
      const schema = tree.nodes[Number(id)] as Node;
      const problems = keyword === undefined ? this.problems(schema, payload) : this.choose(schema, keyword, payload);
      validate.errors = problems.length > 0 ? [{ keyword: DEFERRED, params: { problems } }] : [];
      return problems.length === 0;
    };
    validate.errors = [] as Partial<ErrorObject>[];
    this.ajv.addKeyword({ keyword: DEFERRED, validate, errors: true });
  }

  /** `payload` must have no `ExactNumber`. Throws a `SlowPattern` if a pattern runs out of time. */
  check(schema: Node, payload: Json): Problem[] {
    this.findings = new Map();
    try {
      const problems = this.problems(schema, payload);
      return [...new Map(problems.map((problem) => [`${problem.path} ${problem.text}`, problem])).values()];
    } catch (error) {
      if (!isStackOverflow(error)) throw error;
      return [{ path: [], keyword: "", text: `is too deep to check. ${pastLimit("nesting").slice(0, -1)}` }];
    }
  }

  private problems(schema: Node, payload: Json): Problem[] {
    const findings = cached(this.findings, payload, () => new Map());
    if (findings.has(schema)) {
      // A parent's `oneOf` leads to a child whose `allOf` leads back. The check that is already running gives the
      // verdict.
      if (!findings.get(schema)) this.cycles++;
      return findings.get(schema) ?? [];
    }
    findings.set(schema, undefined);
    const cyclesBefore = this.cycles;
    const validate = this.compiled(schema);
    const problems = validate(payload) ? [] : this.problemsIn(validate.errors ?? [], payload);
    if (this.cycles === cyclesBefore) findings.set(schema, problems);
    else findings.delete(schema);
    return problems;
  }

  private problemsIn(errors: ErrorObject[], payload: Json): Problem[] {
    const telling = errors.filter(
      ({ keyword, schemaPath }) => keyword !== "if" && keyword !== "propertyNames" && !IN_UNION.test(schemaPath),
    );
    // A failed `allOf` member evaluates no properties, so `unevaluatedProperties` would report all of them too.
    const causes = telling.filter(({ keyword }) => !keyword.startsWith("unevaluated"));
    return ([causes, telling].find(({ length }) => length > 0) ?? errors).flatMap((error) => {
      if (error.keyword !== DEFERRED) return problemsOf(error, payload);
      const above = pathIn(payload, error.instancePath);
      return (error.params.problems as Problem[]).map((problem) => ({ ...problem, path: [...above, ...problem.path] }));
    });
  }

  private choose(schema: Node, keyword: string, payload: Json): Problem[] {
    const cyclesBefore = this.cycles;
    const chosen = chosenBranch(schema, keyword, payload, this.tree);
    const ofChosen = chosen && this.problems(chosen, payload);
    // Branches that inherit from the `oneOf` that lists them all match alike, so only the discriminator can choose.
    if (ofChosen && this.cycles > cyclesBefore) return ofChosen;
    const attempts = childrenOf(schema, keyword).map((branch) => ({
      branch,
      problems: this.problems(branch, payload),
    }));
    const matches = attempts.filter(({ problems }) => problems.length === 0);
    const total = matches.length + asList(schema.value[keyword]).filter((branch) => branch === true).length;
    if (total === 0)
      return attempts.length > 0 ? matchesNone(schema, keyword, attempts, payload, this.tree) : [notAllowed([])];
    return keyword === "oneOf" && total > 1 && this.cycles === cyclesBefore ? [matchesSeveral(schema, matches)] : [];
  }

  private compiled(schema: Node): ValidateFunction {
    return cached(this.bySchema, schema, () => {
      this.inlined = 0;
      const plain = toPlain(mapSchemas(this.tree.grammar, this.build(schema, []), "schema", forAjv));
      return cached(this.byText, JSON.stringify(plain), () => this.ajv.compile(plain));
    });
  }

  private inline(target: Node, evaluated: readonly Node[]): JsonObject {
    if (++this.inlined > LIMITS.unevaluated.max) {
      this.report.fail("limit", pastLimit("unevaluated"), { container: (evaluated[0] as Node).value });
    }
    return this.build(target, evaluated);
  }

  /**
   * `evaluated` has the enclosing schemas with `unevaluated*`. Ajv must see through references for those, so they are
   * inlined.
   */
  private build(node: Node, evaluated: readonly Node[]): JsonObject {
    const { grammar, root } = this.tree;
    const { value } = node;
    const isSeenInto =
      evaluated.length > 0 || value.unevaluatedProperties !== undefined || value.unevaluatedItems !== undefined;
    const above = isSeenInto ? [...evaluated, node] : [];
    let schema = mapChildren(node, (child) => {
      if (child.role === "definition" || (UNION_KEYWORDS.includes(child.keyword) && !isSeenInto)) return true;
      return this.build(child, child.role === "part" || child.role === "branch" || child.keyword === "if" ? above : []);
    });
    // Before 3.1, what stands beside a `$ref` asserts nothing.
    if (value.$ref !== undefined && !hasJsonSchemaDialect(grammar.version)) {
      schema = filterMembers(schema, (key) => !isAssertion(key));
    }
    const deferred: Json[] = [];
    for (const keyword of UNION_KEYWORDS.filter((each) => Array.isArray(schema[each]))) {
      deferred.push({ $ref: `${node.id} ${keyword}` });
      if (!isSeenInto) schema = edit(schema, { [keyword]: undefined });
    }
    let { target } = node;
    while (target?.target && isOnlyRef(target.value)) target = target.target;
    if (target)
      deferred.push(isSeenInto && !above.includes(target) ? this.inline(target, above) : { $ref: String(target.id) });
    else if (typeof value.$ref === "string") deferred.push(valueAt(root.value, parseRef(value.$ref)) ?? true);
    if (deferred.length > 0) schema = edit(schema, { $ref: undefined, allOf: [...deferred, ...asList(schema.allOf)] });
    return toPlainSchema(schema, node, this.tree, this.report);
  }
}

/**
 * Drops annotations, so that equal schemas are compiled once. "Or null" becomes an `if`, which adds no errors of its
 * own.
 */
function forAjv(schema: JsonObject): JsonObject {
  const { $ref, anyOf, ...rest } = withProtoAsPattern(filterMembers(schema, isAssertion));
  const isOrNull = Array.isArray(anyOf) && $ref === undefined && Object.keys(rest).length === 0;
  return edit(rest, isOrNull ? { if: { type: "null" }, else: anyOf[0] } : { [DEFERRED]: $ref, anyOf });
}

/** Ajv skips a property named `__proto__`, so it is written as a pattern. */
function withProtoAsPattern(schema: JsonObject): JsonObject {
  const property = own(schema.properties, "__proto__");
  if (property === undefined) return schema;
  return edit(schema, { patternProperties: { ...asObject(schema.patternProperties), "^__proto__$": property } });
}
