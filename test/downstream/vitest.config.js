export default { test: { include: ["*.test.ts"], testTimeout: 600_000, hookTimeout: 600_000, maxConcurrency: 2 } };
