import type { SignIn } from "../../client/types.js";

/** What a user has signed in with. It is kept for as long as the tab is open. */
export interface Credentials {
  /** The user's name, where the provider gave one. */
  name?: string;
  /** Returns the current token if it cannot be renewed. */
  token(renew: boolean): Promise<string>;
  forget(): Promise<void>;
  /** Also ends the sign-in at the provider, which may leave the page. */
  signOut(): Promise<void>;
}

/** The OpenID Connect provider that the server names. */
export type Provider = NonNullable<SignIn["provider"]>;
