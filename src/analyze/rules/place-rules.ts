// The rules that apply in one place only. Each has a path, and a scope passes the rest of it on to the values inside.
import { LIMITS, LimitError } from "../../limits.js";
import type { Node } from "../../openapi/node.js";
import { VIEWS } from "../../openapi/views.js";
import {
  branchText,
  joinPath,
  memberText,
  namedThrough,
  type Step,
  type Structure,
  stepsFrom,
} from "../../schema/index.js";
import { distinct } from "../../support/collections.js";
import { closure } from "../../support/graph.js";
import { didYouMean } from "../../support/words.js";
import type { Directive } from "./explicit-rules.js";

export interface PlaceRule {
  /** Two rules have the same key only if they say the same. */
  key: string;
  /** The next step of its path, as `explain` prints it: `.id`, `[]`, `{}` or `(Cat)`. */
  step: string;
  /** The rest of the rule, after that step. If there is none, the step names the field that the rule is about. */
  rest: PlaceRule | undefined;
  directive: Directive;
  /** What its variants are named after: an operation, or the schema that holds the value. */
  ruleOwner: string;
}

export const NO_PLACE_RULES: readonly PlaceRule[] = [];

/** The directives for one of the object's own fields, in order of precedence. */
export function directivesAt(rules: readonly PlaceRule[], name: string): Directive[] {
  return rules.filter(({ step, rest }) => !rest && step === `.${name}`).map(({ directive }) => directive);
}

/** The rules whose paths continue into a property, an item, a map value or a branch. */
export function rulesWithin(rules: readonly PlaceRule[], child: Node): readonly PlaceRule[] {
  if (rules.length === 0) return rules;
  const text =
    child.role === "property" ? `.${child.key}` : child.role === "branch" ? branchText(child) : memberText(child);
  const within = rules.flatMap((rule) => {
    if (rule.step === text || (rule.step === "{}" && child.role === "mapValue")) return rule.rest ?? [];
    // A path that names no branch applies to all branches.
    return child.role === "branch" && (text === "" || !rule.step.startsWith("(")) ? rule : [];
  });
  // If a parent lists its child as a branch, each trip round that cycle would add the parent's rules again.
  return distinct(within);
}

/** A path that matches nothing: how far it got, what is left, and the names that could have come next. */
export interface Miss {
  found: string;
  rest: string;
  names: string[];
}

export function isMiss(result: object): result is Miss {
  return "names" in result;
}

export function explainMiss({ found, rest, names }: Miss, root: string): string {
  const where = found === "" ? root : joinPath("", found);
  if (rest === "") return `${where} is no property.`;
  const word = /^\.?(\[[^\]]*\]|\{[^}]*\}|\([^)]*\)|[^.[{(]*)/.exec(rest)?.[1] ?? rest;
  return `${where} has no such property as ${word}.${didYouMean(word, names)}`;
}

/** Reads paths against the shapes that they go through. */
export class PathReader {
  constructor(private readonly structure: Structure) {}

  /** Names may contain dots, so each step takes the longest name that exists. */
  read(path: string, root: Node, directive: Directive, ruleOwner: string): PlaceRule | Miss {
    const steps: string[] = [];
    let schemas: readonly Node[] = [root];
    let rest =
      /^[[{(]/.test(path) && !this.stepsFrom(schemas, `.${path}`).some(({ field }) => field) ? path : `.${path}`;
    while (rest !== "" || !steps.at(-1)?.startsWith(".")) {
      const fitting = this.stepsFrom(schemas, rest);
      const longest = fitting.reduce((best, { text }) => (text.length > best.length ? text : best), "");
      if (longest === "") {
        const names = this.stepsFrom(schemas).map(({ text }) => joinPath("", text));
        return { found: steps.join(""), rest, names };
      }
      if (steps.push(longest) > LIMITS.pathSteps.max) {
        throw new LimitError("pathSteps", VIEWS.map((view) => directive[view]?.place).find(Boolean));
      }
      schemas = fitting.filter(({ text }) => text === longest).flatMap((step) => step.schemas);
      rest = rest.slice(longest.length);
    }
    const says = JSON.stringify([
      ruleOwner,
      steps,
      VIEWS.map((view) => directive[view]?.presence),
      directive.read?.cause,
      directive.whole,
    ]);
    const prepend = (after: PlaceRule | undefined, step: string, index: number): PlaceRule => ({
      key: `${index}${says}`,
      step,
      rest: after,
      directive,
      ruleOwner,
    });
    return steps.reduceRight(prepend, undefined) as PlaceRule;
  }

  /**
   * The steps into a value, its branches and its discriminator's hierarchy. With a path, only the steps that it starts
   * with.
   */
  private stepsFrom(schemas: readonly Node[], path?: string): Step[] {
    const { shapes, hierarchies, kept } = this.structure;
    const alternatives = closure(schemas, (schema) => {
      const { branches, discriminators } = shapes.of(schema);
      return [...branches, ...discriminators.flatMap((head) => hierarchies.byDiscriminator.get(head)?.members ?? [])];
    });
    const steps = [...alternatives]
      .filter((schema) => !namedThrough(schema).some((named) => kept.has(named)))
      .flatMap((schema) => stepsFrom(shapes.of(schema)))
      .flatMap((step) => (step.text.startsWith("{") ? [step, { ...step, text: "{}" }] : step.text === "" ? [] : step));
    return path === undefined
      ? steps
      : steps.filter(({ text }) => path.startsWith(text) && /^($|[.[{(])/.test(path.slice(text.length)));
  }
}
