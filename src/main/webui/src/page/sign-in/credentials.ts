/** What a user has signed in with. It is kept for as long as the tab is open. */
export interface Credentials {
  /** The user's name, where the provider gave one. */
  name?: string;
  /** Gives the last token if there is no better one. */
  token(renew: boolean): Promise<string>;
  forget(): Promise<void>;
  /** Also ends the sign-in at the provider, which may leave the page. */
  signOut(): Promise<void>;
}

/** The page's own address, which is also the server's. */
export const home = () => new URL(".", location.href).href;

const PASTED = "livegrid:token";
const PROVIDER = "livegrid:provider";

export interface Provider {
  issuer: string;
  clientId: string;
  scope: string;
  audience: string | null;
}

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
