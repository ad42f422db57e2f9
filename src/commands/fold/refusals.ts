import { originOf } from "../../json/edit.js";
import type { Container } from "../../json/value.js";
import type { Node } from "../../openapi/node.js";
import { cached } from "../../support/collections.js";
import type { Member } from "./copies.js";

/**
 * The pairs of members that were tried and must stay apart. They are keyed by the values in the input, which stay the same across
 * rounds.
 */
export class Refusals {
  /** The key `undefined` holds a reason that applies to every partner. */
  private readonly reasons = new Map<Container, Map<Container | undefined, string>>();

  /** Without `partners`, the member is not folded at all. */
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
