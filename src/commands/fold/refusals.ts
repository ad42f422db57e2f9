import { originOf } from "../../json/edit.js";
import type { Container } from "../../json/value.js";
import type { Node } from "../../openapi/node.js";
import { cached } from "../../support/collections.js";
import type { Member } from "./copies.js";

/** The members that have failed a proof together. They are known by what was written, which lasts from round to round. */
export class Refusals {
  /** Under `undefined`, a reason that holds whoever the partner is. */
  private readonly reasons = new Map<Container, Map<Container | undefined, string>>();

  /** Without `partners`, the member folds with none. */
  add(member: Node, partners: readonly Member[] | undefined, reason: string): void {
    const known = cached(this.reasons, originOf(member.value), () => new Map());
    for (const partner of partners ?? [undefined]) known.set(partner && originOf(partner.node.value), reason);
  }

  between(one: Node, other: Node): string | undefined {
    const against = (member: Node, partner: Node): string | undefined => {
      const known = this.reasons.get(originOf(member.value));
      return known?.get(originOf(partner.value)) ?? known?.get(undefined);
    };
    return against(one, other) ?? against(other, one);
  }
}
