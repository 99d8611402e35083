import { home } from "./home.js";
import type { Credentials, Provider } from "./types.js";

const PASTED = "livegrid:token";
const PROVIDER = "livegrid:provider";

export async function findProvider(): Promise<Provider | null> {
  return (await (await fetch(`${home()}sign-in`)).json()).provider;
}

export function keepPasted(token: string): void {
  sessionStorage.removeItem(PROVIDER);
  sessionStorage.setItem(PASTED, token);
}

export async function goToProvider(provider: Provider): Promise<void> {
  sessionStorage.removeItem(PASTED);
  sessionStorage.setItem(PROVIDER, JSON.stringify(provider));
  await (await import("./openId.js")).leaveFor(provider);
}

export async function storedCredentials(): Promise<Credentials | undefined> {
  const provider = stored(PROVIDER);
  // Only those who use a provider load its library.
  if (provider) return (await import("./openId.js")).resume(JSON.parse(provider));
  const token = stored(PASTED);
  const forget = async () => sessionStorage.removeItem(PASTED);
  return token ? { token: async () => token, forget, signOut: forget } : undefined;
}

/** A browser may forbid storage, and a server without sign-in needs none. */
function stored(key: string): string | null {
  try {
    return sessionStorage.getItem(key);
  } catch {
    return null;
  }
}
