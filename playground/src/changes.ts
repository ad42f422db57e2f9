// Which lines of the output differ from the input. Each variant is compared with the schema that it was made from, and
// each operation with itself: a diff of the whole text would pair lines of different schemas.
import { diff } from "@codemirror/merge";
import { blockKey, type Change, type Result } from "./protocol.js";

/** The lines from one key near the top of a document up to the next. */
interface Block {
  keys: string[];
  start: number;
  lines: string[];
}

const KEY = /^(\s*)["']?([^\s"'#-][^"']*?)["']? ?:(?:\s|$)/;
/** The code units below the surrogates, which the library would take in pairs. */
const CODES = 0xd800;

/** `originals` has each variant's schema, by their names. */
export function compareTexts(
  before: string,
  after: string,
  originals: ReadonlyMap<string, string>,
): Pick<Result, "changes" | "outline"> {
  const blocks = blocksOf(after);
  return {
    changes: changesBetween(blocksOf(before), blocks, originals),
    outline: new Map(blocks.map(({ keys, start }) => [blockKey(keys), start])),
  };
}

function changesBetween(old: Block[], now: Block[], originals: ReadonlyMap<string, string>): Change[] {
  const indexes = new Map(old.map(({ keys }, index) => [blockKey(keys), index]));
  const indexOf = ({ keys }: Block): number | undefined =>
    indexes.get(blockKey(keys)) ?? indexes.get(blockKey([...keys.slice(0, -1), originals.get(keys.at(-1) ?? "")]));
  const kept = new Set(now.map(indexOf));
  return now.flatMap((block) => {
    const index = indexOf(block);
    const end = block.start + block.lines.length;
    if (index === undefined) return [{ from: block.start, to: end, removed: [] }];
    const changes = changesIn((old[index] as Block).lines, block);
    for (let next = index + 1; next < old.length && !kept.has(next); next++) {
      changes.push({ from: end, to: end, removed: (old[next] as Block).lines });
      kept.add(next);
    }
    return changes;
  });
}

/** Goes by indentation, which serves YAML and indented JSON alike. */
function blocksOf(text: string): Block[] {
  const blocks: Block[] = [{ keys: [], start: 0, lines: [] }];
  const counts = new Map<string, number>();
  let open: { indent: number; key: string }[] = [];
  for (const [start, line] of text.split(/\r?\n/).entries()) {
    const [, margin = "", key] = KEY.exec(line.slice(0, 300)) ?? [];
    const outer = open.filter(({ indent }) => indent < margin.length);
    if (key !== undefined && outer.length < (outer[0]?.key === "definitions" ? 2 : 3)) {
      // The items of a list repeat their keys.
      const path = blockKey([...outer.map((each) => each.key), key]);
      const earlier = counts.get(path) ?? 0;
      counts.set(path, earlier + 1);
      open = [...outer, { indent: margin.length, key: earlier > 0 ? `${key} (${earlier})` : key }];
      blocks.push({ keys: open.map((each) => each.key), start, lines: [] });
    }
    blocks.at(-1)?.lines.push(line);
  }
  return blocks;
}

/** The library compares characters, so each distinct line is given one. */
function changesIn(old: string[], { lines, start }: Block): Change[] {
  const codes = new Map<string, string>();
  const codeOf = (line: string): string => {
    if (!codes.has(line)) codes.set(line, String.fromCharCode(codes.size % CODES));
    return codes.get(line) as string;
  };
  return diff(old.map(codeOf).join(""), lines.map(codeOf).join(""), { scanLimit: 2000 }).map(
    ({ fromA, toA, fromB, toB }) => ({
      from: start + fromB,
      to: start + toB,
      removed: old.slice(fromA, toA),
    }),
  );
}
