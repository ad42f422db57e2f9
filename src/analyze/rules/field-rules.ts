import type { Field, Shape } from "../../schema/index.js";
import type { Rule } from "./reasons.js";

export const REQUIRED: Rule = { presence: "required", cause: "written" };
export const OPTIONAL: Rule = { presence: "optional", cause: "written" };

function asWritten({ requiredBy }: Field): Rule {
  return requiredBy.length > 0 ? REQUIRED : OPTIONAL;
}

/** The rule of each of a shape's fields in one view. Most are as written, so only the others are stored. */
export class FieldRules {
  private exceptions: Map<string, Rule> | undefined;

  constructor(
    private readonly shape: Shape,
    decide: (field: Field) => Rule,
  ) {
    for (const field of shape.fields.values()) {
      const rule = decide(field);
      if (rule === asWritten(field)) continue;
      this.exceptions ??= new Map();
      this.exceptions.set(field.name, rule);
    }
  }

  get(name: string): Rule | undefined {
    const field = this.shape.fields.get(name);
    return field && (this.exceptions?.get(name) ?? asWritten(field));
  }

  /** The names of the fields with the given presence. */
  namesThatAre(presence: Rule["presence"]): string[] {
    return [...this.shape.fields.keys()].filter((name) => this.get(name)?.presence === presence);
  }
}
