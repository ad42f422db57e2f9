// The graph of states: one for each part that a reference leads to, and each way in which it is used.
import type { Analysis } from "../analyze/analyze.js";
import { keyOfSite, ROOT_SITE } from "../analyze/messages.js";
import type { Tags } from "../analyze/tags.js";
import type { Report } from "../diagnostics.js";
import type { JsonObject } from "../json/value.js";
import { LIMITS, pastLimit } from "../limits.js";
import type { Part } from "../openapi/tree.js";
import type { Mode } from "../openapi/views.js";
import { cached } from "../support/collections.js";
import type { Rewriter } from "./rewrite.js";
import { AS_WRITTEN, type Choice, isUse, type Linker, type Need, type Usage } from "./usage.js";

export interface Edge {
  to: State;
  /** The part that has the `$ref` or the discriminator. */
  via: Part;
  /** `embed`: the target is written inside this state's part. */
  need: Need | "embed";
}

export interface State {
  part: Part;
  usage: Usage;
  /** The part rewritten, with its references still as they were. */
  draft: JsonObject;
  edges: Edge[];
  /** The entries of `$defs` within it. */
  definitions: Part[];
  /** The choices within it that have a tag, or overlap. */
  choices: Choice[];
  /** The references within it that gain null. */
  nullableRefs: Part[];
  /** The edges that lead here: their state, and their index in it. */
  incoming: [from: State, index: number][];
}

function keyOf(usage: Usage): string | number {
  if (usage === AS_WRITTEN) return usage;
  if (!isUse(usage)) return keyOfSite(usage);
  const { scope, isBulk, isNonEmpty, dropsDefault, isMember } = usage;
  return scope.id * 16 + (isBulk ? 1 : 0) + (isNonEmpty ? 2 : 0) + (dropsDefault ? 4 : 0) + (isMember ? 8 : 0);
}

/** The mode that a state serves. A whole value that lost its default is no longer what a PUT carries. */
export function modeOf({ usage }: State): Mode | undefined {
  if (usage === AS_WRITTEN) return undefined;
  if (!isUse(usage)) return usage.mode;
  return usage.dropsDefault && usage.scope.mode === "update" ? "patch" : usage.scope.mode;
}

/** Whether a reference needs this state to stand somewhere. A kept schema does even if none leads to it. */
export function isReferred({ incoming }: State): boolean {
  return incoming.length === 0 || incoming.some(([from, index]) => from.edges[index]?.need !== "copy");
}

export class States {
  readonly all: State[] = [];
  readonly root: State;
  private readonly byPart = new Map<Part, Map<string | number, State>>();

  constructor({ tree, kept, tags }: Analysis, rewriter: Rewriter, report: Report) {
    this.root = this.get(tree.root, ROOT_SITE);
    for (const schema of kept) this.get(schema, AS_WRITTEN);
    // A worklist: drafting one state finds more.
    for (const state of this.all) {
      state.draft = rewriter.rewrite(state.part, state.usage, this.explorer(state, tags));
      if (this.all.length > LIMITS.growth.most + tree.parts.length) {
        report.fail("limit", pastLimit("growth"), { node: state.part.value });
      }
    }
  }

  get(part: Part, usage: Usage): State {
    const states = cached(this.byPart, part, () => new Map());
    return cached(states, keyOf(usage), () => {
      const state: State = {
        part,
        usage,
        draft: part.value,
        edges: [],
        definitions: [],
        choices: [],
        nullableRefs: [],
        incoming: [],
      };
      this.all.push(state);
      return state;
    });
  }

  of(part: Part): State[] {
    return [...(this.byPart.get(part)?.values() ?? [])];
  }

  /** A linker that changes nothing, and notes what it is asked. */
  private explorer(from: State, tags: Tags): Linker {
    const connect = (part: Part, usage: Usage, need: Edge["need"], via: Part): undefined => {
      const to = this.get(part, usage);
      to.incoming.push([from, from.edges.push({ to, need, via }) - 1]);
    };
    return {
      refer: connect,
      emptied: () => undefined,
      isNullable(via) {
        from.nullableRefs.push(via);
        return false;
      },
      embed: (part, usage) => connect(part, usage, "embed", part) ?? part.value,
      define(definition) {
        from.definitions.push(definition);
        return definition.value;
      },
      isPinned(choice) {
        if (choice.overlaps || tags.nameOf(choice.part) !== undefined) from.choices.push(choice);
        return false;
      },
      isSameFor: (_, usages) => new Set(usages.map(keyOf)).size <= 1,
    };
  }
}
