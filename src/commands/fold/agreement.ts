// Whether two copies agree on what their values may be.

import { isEqual } from "../../json/value.js";
import { labelOf, type Node } from "../../openapi/node.js";
import { joinPath, nullableBranchOf } from "../../schema/index.js";
import { cached } from "../../support/collections.js";
import { type Copies, type Member, servesOnly } from "./copies.js";
import type { Difference, IsSame } from "./difference.js";
import { type Drift, driftAmong } from "./drift.js";
import { ownPayloadDifferences, payloadDifferences } from "./same-payloads.js";
import { strictDifferenceOfObjects, strictDifferenceOfProperty } from "./strict.js";

export interface Agreement {
  drift: Drift[];
  /** Why they cannot be one schema, if they cannot. */
  obstacle?: string;
}

/** How two declarations of a property differ. */
export interface Verdict {
  /** If their types differ, both can stay as branches of a `oneOf`. */
  outcome: "same" | "other type" | "apart";
  /** For `apart`: why, as the rest of a sentence that starts with the property. */
  why?: string;
  /** For `apart`: the constraints in which they differ, if any. */
  constraints?: Difference[];
  /** Inline objects that fold along with their holders. */
  nested?: [Member, Member];
}

const OF_THE_TYPE = ["type", "properties", "items", "oneOf", "anyOf"];
const OF_NULL = ["nullable", "x-nullable"];

export class Agreements {
  private readonly verdicts = new Map<string, Verdict>();

  constructor(
    private readonly copies: Copies,
    /** Whether two different schemas are expected to become one. */
    readonly willFold: IsSame,
    /** The verdict on two scalars does not depend on what else folds, so each trial and regrouping reuses it. */
    private readonly scalarVerdicts: Map<string, Verdict>,
  ) {}

  private readonly isOne: IsSame = (one, other) => one === other || this.willFold(one, other);

  /** `path` leads to the two from the copies that hold them inline. */
  between(one: Member, other: Member, path = ""): Agreement {
    const { copies } = this;
    const differences = ownPayloadDifferences(one.node, other.node);
    const drift = driftAmong(
      differences,
      path,
      [one, other].map((member) => servesOnly(member, "read")),
    );
    const differIn = (what: string | undefined): string | undefined =>
      what && (path === "" ? `they differ in ${what}` : `their ${path} differs in ${what}`);
    let obstacle = differIn(differences[0]?.keyword);
    // Branches need markers, which can only separate a response from a request. 2.0 has no `oneOf`.
    const mayBranch =
      copies.analysis.tree.grammar.version !== "2.0" && [one, other].some((member) => servesOnly(member, "read"));
    for (const name of copies.fieldsOf(one.node).keys()) {
      const here = joinPath(path, `.${name}`);
      const verdict = this.on(name, one, other);
      const within = verdict.nested && this.between(...verdict.nested, here);
      drift.push(
        ...driftAmong(verdict.constraints ?? [], here, this.areOnlyReturned(name, [one, other])),
        ...(within?.drift ?? []),
      );
      if (verdict.outcome === "apart") obstacle ??= `their ${here} ${verdict.why}`;
      if (verdict.outcome === "other type" && !mayBranch) obstacle ??= `their ${here} has different types`;
      obstacle ??= within?.obstacle;
    }
    if (!copies.isLoose) obstacle ??= differIn(strictDifferenceOfObjects(one, other, copies, this.isOne));
    return { drift, obstacle };
  }

  on(name: string, one: Member, other: Member): Verdict {
    const { copies } = this;
    const isPlain = [one, other].every((member) =>
      copies.declarationsIn(member, name).every((declaration) => declaration.isPlain),
    );
    return cached(isPlain ? this.scalarVerdicts : this.verdicts, `${one.node.id} ${other.node.id} ${name}`, () =>
      this.judge(name, one, other),
    );
  }

  private judge(name: string, one: Member, other: Member): Verdict {
    const { copies } = this;
    const [left, right] = [copies.declarationsIn(one, name), copies.declarationsIn(other, name)];
    if (!left[0] || !right[0]) return { outcome: "same" };
    const [inner, otherInner] = [copies.under(one, name), copies.under(other, name)];
    let nested: Verdict["nested"];
    if (inner && otherInner && !this.isOne(inner.node, otherInner.node)) {
      if (copies.likeness(inner, otherInner) === 0) return { outcome: "other type" };
      // Named copies report their own drift, so it is not repeated on the schemas that refer to them.
      if (!isWrittenIn(inner.node, one.node) || !isWrittenIn(otherInner.node, other.node)) {
        return {
          outcome: "apart",
          why: `holds ${labelOf(inner.node)} and ${labelOf(otherInner.node)}, which stay apart`,
        };
      }
      nested = [inner, otherInner];
    }
    const isSame: IsSame = (a, b) => this.isOne(a, b) || (a === nested?.[0].node && b === nested[1].node);
    // The split adds null to a merge patch, so null is no difference there.
    const ignored = one.isMergePatch || other.isMergePatch ? OF_NULL : [];
    const differences = [
      ...payloadDifferences(left, right, isSame),
      ...payloadDifferences(right, left, (a, b) => isSame(b, a)).filter(({ keyword }) => keyword === "$ref"),
      ...this.differingDefaults(left[0], right[0]),
    ].filter((difference) => !ignored.includes(difference.keyword) && !(ignored.length > 0 && isOnlyNull(difference)));
    const constraints = differences.filter(({ keyword }) => keyword !== "$ref");
    const isOtherType = differences.some(changesType);
    if (isOtherType || (differences.length > 0 && constraints.length === 0)) {
      // An "or null" around one side makes it another type, and must not hide drift.
      const withoutNull = (schemas: readonly Node[]): Node[] => schemas.map((each) => nullableBranchOf(each) ?? each);
      const inside = payloadDifferences(withoutNull(left), withoutNull(right), isSame);
      const [drift] = inside.some(changesType) ? [] : driftAmong(inside, "", this.areOnlyReturned(name, [one, other]));
      return drift
        ? { constraints: inside, outcome: "apart", why: `differs in ${drift.keyword}` }
        : { outcome: "other type" };
    }
    const keyword =
      constraints[0]?.keyword ??
      (copies.isLoose ? undefined : strictDifferenceOfProperty(left[0], right[0], [one, other], isSame));
    if (keyword === undefined) return { outcome: "same", nested };
    return { constraints, outcome: "apart", why: `differs in ${keyword}` };
  }

  private areOnlyReturned(name: string, members: Member[]): boolean[] {
    return members.map((member) =>
      member.views.every((view) => view === "read" || this.copies.presenceIn(member, view, name) === "never"),
    );
  }

  /** Two different defaults conflict. If only one copy has a default, a loose fold takes it. */
  private differingDefaults(left: Node, right: Node): Difference[] {
    const [one, other] = [left.value.default, right.value.default];
    return one === undefined || other === undefined || isEqual(one, other)
      ? []
      : [{ keyword: "default", sides: [left, right] }];
  }
}

function changesType(difference: Difference): boolean {
  return OF_THE_TYPE.includes(difference.keyword) && !isOnlyNull(difference);
}

function isOnlyNull({ keyword, sides }: Difference): boolean {
  const [one, other] = sides.map(({ value }) =>
    [value[keyword] ?? []].flat().filter((each) => each !== "null" && each !== null),
  );
  return (keyword === "type" || keyword === "enum") && isEqual(one, other);
}

function isWrittenIn({ parent }: Node, holder: Node): boolean {
  return parent !== undefined && (parent === holder || isWrittenIn(parent, holder));
}
