import { type User, UserManager } from "oidc-client-ts";
import { home } from "./home.js";
import type { Credentials, Provider } from "./types.js";

function managerOf({ issuer, clientId, scope, audience }: Provider): UserManager {
  return new UserManager({
    authority: issuer,
    client_id: clientId,
    redirect_uri: home(),
    post_logout_redirect_uri: home(),
    scope,
    // Some providers issue a JWT only for an audience that is asked for. The others ignore it.
    extraQueryParams: audience && audience !== clientId ? { audience } : undefined,
    automaticSilentRenew: false,
  });
}

/** Starts the code flow with PKCE. The address is kept, so that a link still leads to its view. */
export function leaveFor(provider: Provider): Promise<void> {
  return managerOf(provider).signinRedirect({ state: location.href });
}

/** Finishes a sign-in that the provider has just answered, or picks up one that this tab holds. */
export async function resume(provider: Provider): Promise<Credentials | undefined> {
  const manager = managerOf(provider);
  const found = new URLSearchParams(location.search).has("state") ? await arrive(manager) : await manager.getUser();
  if (!found) return undefined;

  let user = found;
  let renewing: Promise<void> | undefined;
  const refresh = async () => {
    // If it fails, the server judges the old token, and the page asks for a new sign-in.
    user = (await manager.signinSilent().catch(() => null)) ?? user;
    renewing = undefined;
  };
  return {
    name: user.profile.name ?? user.profile.preferred_username ?? user.profile.email,
    token: async (renew) => {
      // A refresh token may be good for one use, so requests share a renewal.
      if ((renew || user.expired) && user.refresh_token) renewing ??= refresh();
      await renewing;
      return bearerOf(user, provider);
    },
    forget: () => manager.removeUser(),
    signOut: async () => {
      const canEnd = await manager.metadataService.getEndSessionEndpoint().catch(() => undefined);
      await (canEnd ? manager.signoutRedirect() : manager.removeUser());
    },
  };
}

async function arrive(manager: UserManager): Promise<User> {
  const answer = location.href;
  history.replaceState(null, "", home());
  const user = await manager.signinRedirectCallback(answer);
  if (typeof user.state === "string") history.replaceState(null, "", user.state);
  return user;
}

/** Where the server's audience is the page itself, or the access token is no JWT, only the ID token can pass. */
function bearerOf({ access_token, id_token }: User, { audience, clientId }: Provider): string {
  const usable = audience !== clientId && access_token.split(".").length === 3;
  return usable ? access_token : (id_token ?? access_token);
}
