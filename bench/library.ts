// node library.js <command> <document> [tool]: calls the library until it is warm, and prints the last call's seconds.
import { readFileSync } from "node:fs";

type Call = (input: unknown, ...more: unknown[]) => Promise<{ toText?(): string }>;

const [command = "", path = "", tool] = process.argv.slice(2);
const library: Record<string, Call> = await import(new URL("../../dist/index.js", import.meta.url).href);
const call = (name: string, ...args: Parameters<Call>): ReturnType<Call> => (library[name] as Call)(...args);

const CALLS: Record<string, () => Promise<unknown>> = {
  split: async () => (await call("split", path, { for: tool })).toText?.(),
  baseline: async () => (await call("split", path, { baseline: path })).toText?.(),
  fold: async () => (await call("fold", path)).toText?.(),
  // What the playground's worker does after each change. It fails for a document of several files.
  async keystroke() {
    const document = { text: readFileSync(path, "utf8") };
    (await call("split", document)).toText?.();
    await call("explain", document);
  },
};

let seconds = 0;
for (let round = 0; round < 3; round++) {
  const start = performance.now();
  await (CALLS[command] ?? (() => call(command, path)))();
  seconds = (performance.now() - start) / 1000;
}
console.log(seconds);
