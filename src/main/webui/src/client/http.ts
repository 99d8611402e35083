import { type LivegridError, refusal, unreachable } from "./error.js";
import type { TokenProvider } from "./options.js";

const REFUSAL_MS = 3_000;

export interface Call {
  method?: string;
  json?: unknown;
  file?: Blob;
  signal?: AbortSignal;
  /** Called with the fraction of the file that has been sent, from 0 to 1. Browsers only. */
  onProgress?: (share: number) => void;
}

/** Sends a request, and once more with a renewed token if the first is refused. */
export async function send(url: string, call: Call, token?: TokenProvider): Promise<Response> {
  const first = await token?.({ renew: false });
  let response = await attempt(url, call, first);
  if (response.status === 401 && token) {
    const renewed = await token({ renew: true });
    if (renewed && renewed !== first) response = await attempt(url, call, renewed);
  }
  if (!response.ok) throw await refusal(response);
  return response;
}

/**
 * A browser reports a server that refuses the page's origin as one that is out of reach. This asks the one address whose
 * refusal a page may read, and gives that if there is one.
 */
export async function originRefusal(url: string): Promise<LivegridError | undefined> {
  if (!globalThis.location || new URL(url).origin === location.origin) return undefined;
  const response = await fetch(url, { signal: AbortSignal.timeout(REFUSAL_MS) }).catch(() => undefined);
  return response?.status === 403 ? refusal(response) : undefined;
}

async function attempt(url: string, call: Call, token: string | undefined): Promise<Response> {
  const headers: Record<string, string> = {};
  if (token) headers.Authorization = `Bearer ${token}`;
  if (call.json !== undefined) headers["Content-Type"] = "application/json";
  const body = call.file ?? (call.json === undefined ? undefined : JSON.stringify(call.json));
  try {
    if (call.onProgress && typeof XMLHttpRequest !== "undefined") return await upload(url, call, headers);
    return await fetch(url, { method: call.method ?? (body ? "POST" : "GET"), headers, body, signal: call.signal });
  } catch {
    call.signal?.throwIfAborted();
    throw unreachable();
  }
}

/** Only XMLHttpRequest reports an upload's progress. */
function upload(url: string, call: Call, headers: Record<string, string>): Promise<Response> {
  return new Promise((resolve, reject) => {
    call.signal?.throwIfAborted();
    const request = new XMLHttpRequest();
    request.open("POST", url);
    for (const [name, value] of Object.entries(headers)) request.setRequestHeader(name, value);
    request.upload.onprogress = (event) => call.onProgress?.(event.total ? event.loaded / event.total : 0);
    request.onload = () => resolve(new Response(request.responseText, { status: request.status }));
    request.onerror = reject;
    request.onabort = reject;
    call.signal?.addEventListener("abort", () => request.abort());
    request.send(call.file);
  });
}
