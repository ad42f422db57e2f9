import { java } from "../install.js";
import { besideDrivers, openapiGenerator, outcomesOf } from "./common.js";

const driver = (flavour, generator, properties) => ({
  for: `openapi-generator:${generator}`,
  async run(jobs, cwd) {
    await openapiGenerator(generator, { useJakartaEe: true, ...properties }, jobs, cwd);
    return outcomesOf(
      "java",
      ["-XX:TieredStopAtLevel=1", "-cp", `${(await java()).jars}/*`, besideDrivers("Drive.java"), flavour],
      jobs,
      cwd,
    );
  },
});

export const gson = driver("gson", "java", {});
export const jackson = driver("jackson", "java", { library: "native" });
export const restclient = driver("jackson", "java", { library: "restclient" });
export const feign = driver("jackson", "java", { library: "feign" });
export const jaxrsSpec = {
  ...driver("jaxrs", "jaxrs-spec", { useSwaggerAnnotations: false, sourceFolder: "src/main/java" }),
  isServer: true,
};
export const SPRING = {
  useJakartaEe: true,
  useSpringBoot3: true,
  delegatePattern: true,
  documentationProvider: "none",
  annotationLibrary: "none",
};
export const spring = { ...driver("spring", "spring", SPRING), isServer: true };
