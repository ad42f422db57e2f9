import type { Response } from "undici";
import { decodeLeniently } from "../json/pointer.js";
import { LIMITS, pastLimit } from "../limits.js";
import { type Download, type Network, Refusal } from "../load/host.js";
import { closure } from "../support/graph.js";
import { isRemote } from "../support/urls.js";
import { reasonOf } from "../support/words.js";
import { proxyFor } from "./proxy.js";
import { readStream } from "./read.js";

const MAX_REDIRECTS = 20;

export class Downloader implements Network {
  /**
   * Keyed by origin, so that relative references get the credentials too, and a redirect to another server does not.
   */
  private readonly authorizations = new Map<string, string>();

  learn(address: string): string {
    const url = new URL(address);
    const authorization = authorizationIn(url);
    if (authorization) this.authorizations.set(url.origin, authorization);
    [url.username, url.password] = ["", ""];
    return url.href;
  }

  async download(start: string, seconds: number = LIMITS.remoteTime.max): Promise<Download | Refusal> {
    const signal = AbortSignal.timeout(seconds * 1000);
    let url = start;
    try {
      for (let redirects = 0; redirects <= MAX_REDIRECTS && isRemote(url); redirects++) {
        const response = await this.request(url, signal);
        if (response.ok && response.body) {
          const bytes = await readStream(response.body, LIMITS.remoteSize.max);
          return bytes ? { bytes, url } : new Refusal("limit", pastLimit("remoteSize"));
        }
        await response.body?.cancel();
        const location = response.status >= 300 && response.status < 400 ? response.headers.get("location") : null;
        if (location === null) return failed(`The server answered ${response.status}.`, url);
        url = this.learn(new URL(location, url).href);
      }
      return new Refusal("remote-failed", "Its redirects lead to no file.");
    } catch (error) {
      if (signal.aborted) return new Refusal("limit", `It timed out. ${pastLimit("remoteTime")}${proxyNote(url)}`);
      const reasons = [...closure([error], (each) => [(each as Error | undefined)?.cause])].map(reasonOf);
      // undici has the status of a refused tunnel only in its innermost message.
      const status = /Proxy response \((\d+)\)/.exec(reasons.join())?.[1];
      const reason = (reasons.at(-1) ?? "").replace(/\.$/, "");
      return failed(status ? `The proxy answered ${status}.` : `The request failed: ${reason}.`, url);
    }
  }

  private async request(url: string, signal: AbortSignal): Promise<Response> {
    const authorization = this.authorizations.get(new URL(url).origin);
    const init = { signal, redirect: "manual", headers: authorization ? { authorization } : undefined } as const;
    const proxy = proxyFor(new URL(url), process.env);
    if (!proxy) return fetch(url, init) as Promise<Response>;
    if (!/^https?:/i.test(proxy.url)) throw new Error("only HTTP and HTTPS proxies are supported");
    // Node's `fetch` does not support proxies. Most proxies tunnel only to port 443, so plain HTTP is forwarded
    // instead.
    const undici = await import("undici");
    const address = new URL(proxy.url);
    const dispatcher = new undici.ProxyAgent({
      uri: address.origin,
      token: authorizationIn(address),
      proxyTunnel: false,
    });
    return undici.fetch(url, { ...init, dispatcher });
  }
}

/** The header for the `user:password@` in an address. */
function authorizationIn({ username, password }: URL): string | undefined {
  const credentials = decodeLeniently(`${username}:${password}`);
  return credentials === ":" ? undefined : `Basic ${Buffer.from(credentials).toString("base64")}`;
}

function failed(reason: string, url: string): Refusal {
  return new Refusal("remote-failed", reason + proxyNote(url));
}

function proxyNote(url: string): string {
  const proxy = proxyFor(new URL(url), process.env);
  const address = proxy && URL.canParse(proxy.url) ? `${new URL(proxy.url).host}, ` : "";
  return proxy ? ` The proxy for this address is ${address}set by ${proxy.variable}.` : "";
}
