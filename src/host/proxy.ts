// Which proxy serves an address. The variables mean what they do to curl.
import { BlockList, isIP } from "node:net";

type Environment = Record<string, string | undefined>;

export interface ProxySetting {
  /** The environment variable that names the proxy. */
  variable: string;
  url: string;
}

export function proxyFor(url: URL, env: Environment): ProxySetting | undefined {
  const variable = firstSet(env, `${url.protocol.slice(0, -1)}_proxy`) ?? firstSet(env, "all_proxy");
  const exceptions = env[firstSet(env, "no_proxy") ?? ""]?.toLowerCase().split(/[\s,]+/) ?? [];
  if (variable === undefined || exceptions.some((entry) => covers(entry, url))) return undefined;
  const value = (env[variable] as string).trim();
  // A proxy without a scheme speaks plain HTTP, also for an HTTPS address.
  return { variable, url: value.includes("://") ? value : `http://${value}` };
}

function firstSet(env: Environment, name: string): string | undefined {
  return [name, name.toUpperCase()].find((each) => env[each]?.trim());
}

/** An entry of NO_PROXY is `*`, a domain with its subdomains, or an IP address or range. It may have a port. */
function covers(entry: string, { hostname, port, protocol }: URL): boolean {
  if (entry === "*") return true;
  const [, name = entry, onlyPort] = /^(\[.*\]|[^:]*):(\d+)$/.exec(entry) ?? [];
  if (onlyPort !== undefined && onlyPort !== (port || (protocol === "https:" ? "443" : "80"))) return false;
  const [host, pattern] = [bare(hostname), bare(name)];
  return isIP(host) ? isInRange(host, pattern) : pattern !== "" && `.${host}`.endsWith(`.${pattern}`);
}

/** Without the brackets of IPv6, a leading wildcard, or a final dot. */
function bare(name: string): string {
  return name.replace(/^[*.]+|[[\]]|\.$/g, "");
}

function isInRange(address: string, range: string): boolean {
  const [family, allBits] = isIP(address) === 4 ? (["ipv4", 32] as const) : (["ipv6", 128] as const);
  const [network = "", bits = String(allBits)] = range.split("/");
  if (isIP(network) !== isIP(address) || !/^\d+$/.test(bits) || Number(bits) > allBits) return false;
  const list = new BlockList();
  list.addSubnet(network, Number(bits), family);
  return list.check(address, family);
}
