import { generateKeyPairSync, sign } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import Provider from "oidc-provider";
import { freePort } from "./launch.js";

export const AUDIENCE = "livegrid";
const USERS: Record<string, { roles: string[]; tenant?: string }> = {
  ann: { roles: ["viewer"], tenant: "DE" },
  bob: { roles: ["editor"], tenant: "ES" },
  root: { roles: ["admin"] },
};

/** A real OpenID provider on loopback. Its pages are our own, since the built-in ones load a font from elsewhere. */
export async function startProvider(page: string) {
  const port = await freePort();
  const issuer = `http://127.0.0.1:${port}`;
  const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
  const settings = { tokenSeconds: 600, renewals: 0 };
  const provider = new Provider(issuer, {
    jwks: { keys: [{ ...privateKey.export({ format: "jwk" }), kid: "only" }] },
    cookies: { keys: ["for tests"] },
    clients: [
      {
        client_id: "page",
        token_endpoint_auth_method: "none",
        grant_types: ["authorization_code", "refresh_token"],
        redirect_uris: [page],
        post_logout_redirect_uris: [page],
      },
    ],
    pkce: { required: () => true },
    claims: { profile: ["name"] },
    conformIdTokenClaims: false,
    clientBasedCORS: () => true,
    issueRefreshToken: () => true,
    findAccount: (_, id) => ({ accountId: id, claims: () => ({ sub: id, name: `<b>${id}</b>` }) }),
    extraTokenClaims: (_, token) => ("accountId" in token ? USERS[token.accountId] : undefined),
    renderError: (context, error) => {
      context.body = error;
    },
    ttl: {
      AccessToken: () => settings.tokenSeconds,
      Grant: 600,
      IdToken: 600,
      Interaction: 600,
      RefreshToken: 600,
      Session: 600,
    },
    features: {
      devInteractions: { enabled: false },
      rpInitiatedLogout: {
        logoutSource: (context, form) => {
          context.body = `<!doctype html>${form}<button form="op.logoutForm" name="logout" value="yes">Leave</button>`;
        },
      },
      resourceIndicators: {
        defaultResource: () => page,
        useGrantedResource: () => true,
        getResourceServerInfo: () => ({ scope: "", audience: AUDIENCE, accessTokenFormat: "jwt" }),
      },
    },
  });
  provider.on("refresh_token.consumed", () => settings.renewals++);

  const answer = provider.callback();
  const server = createServer(async (request, response) => {
    const url = new URL(request.url ?? "", issuer);
    const accountId = url.searchParams.get("user");
    if (!url.pathname.startsWith("/interaction/")) return answer(request, response);
    if (!accountId) return response.setHeader("Content-Type", "text/html").end('<form><input name="user"></form>');
    if (!USERS[accountId])
      return provider.interactionFinished(request, response, {
        error: "access_denied",
        error_description: "No such user",
      });
    const grant = new provider.Grant({ accountId, clientId: "page" });
    grant.addOIDCScope("openid profile");
    return provider.interactionFinished(request, response, {
      login: { accountId },
      consent: { grantId: await grant.save() },
    });
  }).listen(port, "127.0.0.1");
  await once(server, "listening");

  /** A token to paste, signed with the provider's key. */
  const token = (user: string, seconds = 600) => {
    const claims = {
      iss: issuer,
      aud: AUDIENCE,
      sub: user,
      exp: Math.ceil(Date.now() / 1000) + seconds,
      ...USERS[user],
    };
    const signed = [{ alg: "RS256", kid: "only" }, claims]
      .map((part) => Buffer.from(JSON.stringify(part)).toString("base64url"))
      .join(".");
    return `${signed}.${sign("sha256", Buffer.from(signed), privateKey).toString("base64url")}`;
  };
  return { issuer, settings, token, stop: () => server.close().closeAllConnections() };
}
