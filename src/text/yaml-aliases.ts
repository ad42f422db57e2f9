import { EVENT_ID, type Event } from "js-yaml";
import { LIMITS, pastLimit } from "../limits.js";
import { TextFault } from "./span.js";

/** Works out what the aliases would expand to, without expanding them. */
export function checkAliases(text: string, events: readonly Event[]): void {
  if (!events.some(({ type }) => type === EVENT_ID.ALIAS)) return;
  /** An anchored node: where it is among the values so far, and the levels that it spans. */
  type Extent = { start: number; end?: number; level: number; deepest: number };
  const anchors = new Map<string, Extent>();
  const open: Extent[] = [];
  let [count, added, level] = [0, 0, 0];
  const reach = (depth: number): void => {
    const innermost = open.at(-1);
    if (innermost) innermost.deepest = Math.max(innermost.deepest, depth);
  };
  for (let index = 0; index < events.length; index++) {
    const event = events[index] as Event;
    if (event.type === EVENT_ID.ALIAS) {
      const node = anchors.get(text.slice(event.anchorStart, event.anchorEnd));
      if (!node) continue;
      const offset = event.anchorStart - 1;
      if (node.end === undefined) {
        throw new TextFault("syntax", "This alias stands inside its own anchor. Use a $ref.", offset);
      }
      const depth = level + node.deepest - node.level;
      count += node.end - node.start;
      added += node.end - node.start;
      if (added > LIMITS.expansion.max) throw new TextFault("limit", pastLimit("expansion"), offset);
      if (depth > LIMITS.nesting.max) throw new TextFault("limit", pastLimit("nesting"), offset);
      reach(depth);
      continue;
    }
    if (event.type !== EVENT_ID.POP && event.type !== EVENT_ID.DOCUMENT && event.anchorStart >= 0) {
      const node = { start: count, level, deepest: level };
      anchors.set(text.slice(event.anchorStart, event.anchorEnd), node);
      open.push(node);
    }
    if (event.type === EVENT_ID.POP) level--;
    else count++;
    if (event.type !== EVENT_ID.POP && event.type !== EVENT_ID.SCALAR) reach(++level);
    if (open.at(-1)?.level === level) {
      const node = open.pop() as Extent;
      node.end = count;
      reach(node.deepest);
    }
  }
}
