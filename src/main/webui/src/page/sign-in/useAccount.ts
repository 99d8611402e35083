import { useLayoutEffect, useState } from "react";
import { type Caller, LivegridClient, LivegridError } from "../../client/index.js";
import { storedCredentials } from "./credentials.js";
import { home } from "./home.js";
import type { Credentials } from "./types.js";

export interface Account {
  client: LivegridClient;
  caller: Caller;
  /** Both are undefined on a server without sign-in. */
  name?: string;
  signOut?(): Promise<void>;
}

type State =
  | { kind: "loading" }
  | { kind: "in"; account: Account }
  | { kind: "out"; ended?: boolean; error?: unknown }
  | { kind: "failed"; error: unknown };

const isRefusal = (error: unknown) => error instanceof LivegridError && error.status === 401;

export const callerOf = (token: string | undefined) => new LivegridClient({ url: home(), token: () => token }).caller();

/** The signed-in account, or the reason that there is none. `reload` checks again. */
export function useAccount() {
  const [state, setState] = useState<State>({ kind: "loading" });
  // A provider's code can be used once, and strict mode runs an effect twice.
  const [loading, setLoading] = useState<{ result?: Promise<State> }>({});
  // A layout effect asks the server before the browser has spent time on drawing the wait.
  useLayoutEffect(() => {
    loading.result ??= load(setState);
    loading.result.then(setState);
  }, [loading]);
  return { state, reload: () => setLoading({}) };
}

async function load(onChange: (state: State) => void): Promise<State> {
  let credentials: Credentials | undefined;
  try {
    credentials = await storedCredentials();
  } catch (error) {
    return { kind: "out", error };
  }
  try {
    const caller = await callerOf(await credentials?.token(false));
    if (credentials) return { kind: "in", account: signedIn(credentials, caller, onChange) };
    return { kind: "in", account: { client: new LivegridClient({ url: home() }), caller } };
  } catch (error) {
    if (!isRefusal(error)) return { kind: "failed", error };
    await credentials?.forget();
    return { kind: "out", error: credentials && error };
  }
}

function signedIn(credentials: Credentials, caller: Caller, onChange: (state: State) => void): Account {
  let ended = false;
  const end = (state: State) => {
    if (!ended) onChange(state);
    ended = true;
  };
  const token = async ({ renew }: { renew: boolean }) => {
    const best = await credentials.token(renew);
    // Renewal is also requested before expiry, so only the server can tell whether the token has stopped working.
    if (renew && (await callerOf(best).then(() => false, isRefusal)) && !ended) {
      await credentials.forget();
      end({ kind: "out", ended: true });
    }
    return best;
  };
  return {
    client: new LivegridClient({ url: home(), token }),
    caller,
    name: credentials.name ?? caller.id,
    signOut: () => {
      end({ kind: "out" });
      return credentials.signOut();
    },
  };
}
