import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PROJECT } from "../support/files.js";

const FOLDER = join(PROJECT, "src", "targets", "profiles");

test("all.ts lists every profile, under its file's name", async () => {
  const tools = readdirSync(FOLDER)
    .flatMap((file) => (file === "all.ts" ? [] : file.replace(/\.ts$/, "")))
    .sort();
  const nameOf = (tool) => tool.replace("openapi-generator.", "").replace(/-(.)/g, (_, letter) => letter.toUpperCase());
  const source = `// \`npm test -- -u\` writes this file. A dot in a profile's file name is the colon of \`--for\`.
import type { Profile } from "../profile.js";
${tools.map((tool) => `import { profile as ${nameOf(tool)} } from "./${tool}.js";\n`).join("")}
export const PROFILES: Record<string, Profile> = {
${tools.map((tool) => `  "${tool.replace(".", ":")}": ${nameOf(tool)},\n`).join("")}};
`;
  await expect(source).toMatchFileSnapshot(join(FOLDER, "all.ts"));
});
