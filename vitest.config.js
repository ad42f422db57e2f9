import { defineConfig } from "vitest/config";

export default defineConfig({
  oxc: { include: /\.[cm]?ts$/ },
  // No test is timed. The limit only ends one that hangs.
  test: { include: ["test/**/*.test.ts"], exclude: ["**/node_modules/**", "test/downstream/**"], testTimeout: 120_000 },
});
