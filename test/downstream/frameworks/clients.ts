// The clients that openapi-generator writes for an app, and a program that makes each call with them.
import { readdirSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { write } from "../../support/files.js";
import { java, python } from "../install.js";
import { run, typeErrors } from "../support.js";

/** How each client turns what a GET returned into the body of a PUT. The manual has the same lines. */
export const CONVERSIONS = {
  "typescript-fetch": 'const body = { ...order, name: "new", secret: "s2" };',
  python: 'body = $PutBody.from_dict({**order.to_dict(), "name": "new", "secret": "s2"})',
  Gson: `var json = JSON.getGson().toJsonTree(order).getAsJsonObject();
    json.keySet().retainAll($PutBody.openapiFields);
    json.addProperty("secret", "s2");
    $PutBody body = $PutBody.fromJson(json.toString()).name("new");`,
  Jackson: '$PutBody body = client.getObjectMapper().convertValue(order, $PutBody.class).name("new").secret("s2");',
};

const filled = (text, words) => text.replace(/\$(\w+)/g, (_, word) => filled(words[word], words));
const caller = (name) => readFileSync(new URL(`callers/${name}`, import.meta.url), "utf8");

const TYPESCRIPT_CALLS = {
  create: 'return (await api.create({ $PostBody: { name: "new", secret: "s2", address: { city: "Rome" } } })).id;',
  read: "return (await api.read({ id })).name;",
  patch: 'await api.change({ id, $PatchBody: { name: "new" } });',
  putBack: "const order = await api.read({ id }); $CONVERT await api.replace({ id, $PutBody: body });",
};

/** Each call is a file of its own, so that a type error fails only that call. */
async function buildTypeScript(folder, _, unsplitClasses) {
  // A body's argument is named after the class that it had before the split.
  const names = Object.entries(unsplitClasses).map(([word, name]) => [word, name[0].toLowerCase() + name.slice(1)]);
  const words = { ...Object.fromEntries(names), CONVERT: CONVERSIONS["typescript-fetch"] };
  const files = Object.entries(TYPESCRIPT_CALLS).map(([call, statements]) => {
    const source = `import { Configuration, OrdersApi } from "./out";
      declare const process: { argv: string[] };
      const [basePath, id] = process.argv.slice(2);
      const api = new OrdersApi(new Configuration({ basePath }));
      (async () => { ${filled(statements, words)} })().then(console.log);`;
    write(join(folder, `${call}.ts`), source);
    return `${call}.ts`;
  });
  const [errors = ""] = await typeErrors(folder, files, {});
  return (call, ...args) =>
    new RegExp(`^(out/|${call}\\.ts)`, "m").test(errors)
      ? { ok: false, log: errors }
      : run(process.execPath, [`${call}.js`, ...args], folder);
}

async function buildPython(folder, classes) {
  write(join(folder, "out", "caller.py"), filled(caller("caller.py"), { ...classes, CONVERT: CONVERSIONS.python }));
  const program = join(await python(), "python");
  return (...args) => run(program, ["caller.py", ...args], join(folder, "out"));
}

const buildJava = (words) => async (folder, classes) => {
  write(join(folder, "out/src/main/Caller.java"), filled(caller("Caller.java"), { ...classes, ...words }));
  const sources = readdirSync(join(folder, "out/src/main"), { recursive: true }).filter((name) => /\.java$/.test(name));
  const classPath = ["-cp", `${join(folder, "classes")}${delimiter}${(await java()).jars}/*`];
  const options = ["-J-XX:TieredStopAtLevel=1", "-proc:none", "-d", join(folder, "classes"), ...classPath];
  const built = await run("javac", [...options, ...sources], join(folder, "out/src/main"));
  return (...args) =>
    built.ok ? run("java", ["-XX:TieredStopAtLevel=1", ...classPath, "Caller", ...args], folder) : built;
};

/** `build` gives a function that makes one call, given its name, the server's address and an id. */
export const CLIENTS = {
  "typescript-fetch": {
    generator: "typescript-fetch",
    properties: {},
    build: buildTypeScript,
  },
  python: { generator: "python", properties: { generateSourceCodeOnly: true }, build: buildPython },
  Gson: {
    generator: "java",
    properties: { useJakartaEe: true },
    build: buildJava({ SET_URL: "client.setBasePath", CONVERT: CONVERSIONS.Gson }),
  },
  Jackson: {
    generator: "java",
    properties: { useJakartaEe: true, library: "native" },
    build: buildJava({ SET_URL: "client.updateBaseUri", CONVERT: CONVERSIONS.Jackson }),
  },
};
