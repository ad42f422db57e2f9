import { defineConfig } from "vitest/config";

export default defineConfig({
  oxc: { include: /\.[cm]?ts$/ },
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["**/node_modules/**", "test/downstream/**"],
    setupFiles: ["test/support/check-writers.ts", "test/support/record-diagnostics.ts"],
    // No test is timed. The limit only ends one that hangs.
    testTimeout: 120_000,
    // process.ts runs only in child processes, which are not measured.
    coverage: {
      include: ["src/**/*.ts"],
      exclude: ["src/cli/process.ts"],
      reporter: ["text", "html", "json"],
      skipFull: true,
    },
  },
});
