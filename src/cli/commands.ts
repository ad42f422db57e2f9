import type { Command } from "./command.js";
import { command as split } from "./split.js";

/** Each is loaded only when it is used. */
const OTHERS = new Map<string, () => Promise<{ command: Command }>>([
  ["explain", () => import("./explain.js")],
  ["validate", () => import("./validate.js")],
  ["fold", () => import("./fold.js")],
  ["schemas", () => import("./schemas.js")],
]);

export { split };

/** The command of this name, or else the split. */
export async function commandNamed(name = ""): Promise<Command> {
  return (await OTHERS.get(name)?.())?.command ?? split;
}
