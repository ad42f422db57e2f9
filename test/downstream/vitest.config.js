export default {
  oxc: { include: /\.[cm]?ts$/ },
  test: {
    include: ["*.test.ts", "wide/*.test.ts"],
    testTimeout: 900_000,
    hookTimeout: 900_000,
    maxConcurrency: 2,
    fileParallelism: false,
  },
};
