// The object schemas that may be copies: which views each serves, what it has in them, and how alike two are.

import type { Analysis } from "../../analyze/index.js";
import type { Scope } from "../../analyze/scopes/index.js";
import { commonTypes, isBareRef } from "../../openapi/keywords.js";
import { componentOf, followed, labelOf, type Node } from "../../openapi/node.js";
import { byView, type Presence, VIEWS, type View } from "../../openapi/views.js";
import { type Field, namedThrough, nullableBranchOf, partsOf, possibleTypes } from "../../schema/index.js";
import type { NamedVariant } from "../../split/split.js";
import { cached } from "../../support/collections.js";
import { closure } from "../../support/graph.js";

/** An object schema, and the views that it would serve in the folded schema. */
export interface Member {
  node: Node;
  views: View[];
  /** The variants that the split makes of it. An inline schema has none. */
  variants: readonly NamedVariant[];
  isMergePatch: boolean;
  /** Its scope in a PATCH, which tells which of its values are partial. */
  patchScope?: Scope;
}

/** A property's types, and the properties of the object that it holds. */
interface Kind {
  types: string[] | undefined;
  names: string[];
}

export class Copies {
  private readonly members = new Map<Node, Member>();
  private readonly names = byView(() => new Map<Member, string[]>());

  constructor(
    readonly analysis: Analysis,
    private readonly variants: ReadonlyMap<string, readonly NamedVariant[]>,
    readonly isLoose: boolean,
  ) {}

  fieldsOf(schema: Node): ReadonlyMap<string, Field> {
    return this.analysis.shapes.of(schema).fields;
  }

  /**
   * Zero unless half of a request's properties are in the response too, with values of the same kind. Between two
   * requests, half of the smaller one's. Each view is scored separately, so folding a schema does not make it more
   * similar to a third one than its copies were.
   */
  likeness(one: Member, other: Member): number {
    // A child is not a copy of its parent.
    if (partsOf(one.node).includes(other.node) || partsOf(other.node).includes(one.node)) return 0;
    const shares = one.views.flatMap((view) =>
      other.views.flatMap((otherView) => {
        const [names, others] = [this.namesIn(one, view), this.namesIn(other, otherView)];
        if (names.length === 0 || others.length === 0) return [];
        const common = names.filter((name) => others.includes(name) && this.areAlike(one, other, name)).length;
        const sizes = [view !== "read" ? names.length : [], otherView !== "read" ? others.length : []].flat();
        const needed = Math.min(...(sizes.length > 0 ? sizes : [names.length, others.length])) / 2;
        return common < needed ? 0 : common / (names.length + others.length - common);
      }),
    );
    return shares.length === 0 ? 0 : Math.min(...shares);
  }

  /** Whether a property has the same type in both, and, if its values are objects, half of the same properties. */
  private areAlike(one: Member, other: Member, name: string): boolean {
    const [left, right] = [one, other].map(({ node }) => {
      const { shapes, scopes } = this.analysis;
      const [declaration] = this.fieldsOf(node).get(name)?.declarations ?? [];
      const object = declaration && !declaration.isPlain ? this.objectIn(declaration) : undefined;
      const types = possibleTypes(scopes.domainOfField(shapes.of(node), name))?.filter((type) => type !== "null");
      return { types, names: object ? [...this.fieldsOf(object).keys()] : [] };
    }) as [Kind, Kind];
    if (left.types && right.types && commonTypes(left.types, right.types).length === 0) return false;
    const common = left.names.filter((each) => right.names.includes(each)).length;
    return common * 2 >= Math.min(left.names.length, right.names.length);
  }

  private namesIn(member: Member, view: View): string[] {
    return cached(this.names[view], member, () =>
      [...this.fieldsOf(member.node).keys()].filter((name) => this.presenceIn(member, view, name) !== "never"),
    );
  }

  presenceIn({ node }: Member, view: View, name: string): Presence {
    return this.analysis.scopes.of(node, view).rule(name)?.presence ?? "never";
  }

  /** The presence that a property would have once the schema is shared, and so is partial in a PATCH. */
  presenceOnceShared(member: Member, view: View, name: string): Presence {
    const presence = this.presenceIn(member, view, name);
    return view === "patch" && presence === "required" ? "optional" : presence;
  }

  /** The declarations of a property, if one of the member's views has it. */
  declarationsIn(member: Member, name: string): readonly Node[] {
    const isUsed = member.views.some((view) => this.presenceIn(member, view, name) !== "never");
    return (isUsed && this.fieldsOf(member.node).get(name)?.declarations) || [];
  }

  /** The object schema of a property's value, or of its items or map values. */
  under(holder: Member, name: string): Member | undefined {
    const [declaration, ...more] = this.declarationsIn(holder, name);
    const object = declaration && more.length === 0 ? this.objectIn(declaration) : undefined;
    if (!declaration || !object) return undefined;
    const { scopes } = this.analysis;
    const isReplaced = (): boolean =>
      this.isWhole(holder, declaration) &&
      (scopes.isArray(declaration) ||
        [...this.fieldsOf(object).values()].some(({ requiredBy }) => requiredBy.length > 0));
    const views =
      object.name === undefined ? holder.views.map((view) => (view === "patch" && isReplaced() ? "update" : view)) : [];
    return this.memberOf(object, views, holder.isMergePatch, holder.patchScope?.inner(declaration));
  }

  /** Whether a PATCH replaces the value of one of the member's properties. */
  isWhole({ node, patchScope }: Member, declaration: Node): boolean {
    return (patchScope ?? this.analysis.scopes.of(node, "patch")).inner(declaration).view === "update";
  }

  objectIn(schema: Node): Node | undefined {
    const { shapes } = this.analysis;
    const referredTo = (node: Node): Node =>
      namedThrough(node).at(-1) ?? (isBareRef(node.value) ? followed(node) : node);
    const inside = (node: Node): Node[] => {
      const { fields, contents } = shapes.of(node);
      const inner =
        fields.size > 0 ? undefined : (nullableBranchOf(node) ?? (contents.length === 1 ? contents[0] : undefined));
      return inner ? [referredTo(inner)] : [];
    };
    return [...closure([referredTo(schema)], inside)].find((node) => shapes.of(node).fields.size > 0);
  }

  /** An inline schema serves the views in which it was found here. A named schema serves every view that uses it. */
  memberOf(node: Node, views: View[], isMergePatch: boolean, scope: Scope | undefined): Member {
    const member = cached(this.members, node, (): Member => {
      const variants = (node.name !== undefined && this.variants.get(node.name)) || [];
      // A schema that only PATCH bodies use serves `patch`, even where it is a whole value.
      const isForPatch = variants.length > 0 && !this.analysis.rules.isShared(node);
      const used: View[] = isForPatch ? ["patch"] : variants.flatMap((variant) => variant.views);
      return { node, views: used, variants, isMergePatch: false };
    });
    member.views = VIEWS.filter(
      (view) => member.views.includes(view) || (node.name === undefined && views.includes(view)),
    );
    member.isMergePatch ||= isMergePatch && member.views.includes("patch");
    if (scope?.view === "patch" && scope.shape === this.analysis.shapes.of(node)) member.patchScope ??= scope;
    return member;
  }
}

export function labelOfMember({ node, views }: Member): string {
  if (node.name !== undefined || componentOf(node)?.kind === "schema") return labelOf(node);
  return `the ${views.includes("read") ? "response" : "body"} of ${labelOf(node)}`;
}

export function servesOnly({ views }: Member, view: View): boolean {
  return views.length === 1 && views[0] === view;
}
