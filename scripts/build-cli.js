import { bundleCommand } from "./bundle.js";

// Every run needs these two. The others are loaded from `node_modules` if a run comes to need them.
await bundleCommand("dist/cli.cjs", ["commander", "js-yaml"]);
