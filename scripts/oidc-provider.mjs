// A real OpenID provider on loopback, for the tests of the adapters and for `npm run start:oidc`.
import { generateKeyPairSync, randomBytes } from 'node:crypto';
import http from 'node:http';
import https from 'node:https';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import Provider from 'oidc-provider';
import selfsigned from 'selfsigned';
import { listen } from './static-server.mjs';

const API = 'urn:example:api';
const HOUR = 3600;
const SLOW_MS = 700;
const USER_INFO_MS = 150;

/**
 * @param accounts Claims by account id. Changes show in the next token.
 * @param tls For SDKs that insist on https. The certificate is made here and trusted by nobody.
 */
export async function startProvider({ accounts, redirectUris, port, tls = false }) {
  const server = tls ? https.createServer(await createCertificate()) : http.createServer();
  const { origin, close } = await listen(server, { port, scheme: tls ? 'https' : 'http' });
  /** What a test may change while the provider runs. */
  const settings = {
    tokenSeconds: HOUR,
    /** Where it differs from `tokenSeconds`. */
    idTokenSeconds: undefined,
    issuesRefreshToken: true,
    refusesRefresh: false,
    hasRolesInTokens: true,
    /** Paths to answer late, once each. */
    slowOnce: new Set(),
    /** How long the answer takes after a refresh token has been spent. */
    refreshDelayMs: 0,
  };
  // The trailing slash and the endpoint paths are those that Auth0's SDK assumes.
  const issuer = `${origin}/`;
  const provider = new Provider(issuer, {
    ...configuration(accounts, redirectUris, settings),
    discovery: { userinfo_endpoint: `${issuer}userinfo` },
  });

  suitKeycloakJs(provider);
  suitMsal(provider);
  suitAuth0(provider);
  const refreshes = watchRefreshes(provider, settings);

  const handle = provider.callback();
  server.on('request', (request, response) => {
    if (request.url.startsWith('/interaction/')) {
      interact(provider, accounts, request, response).catch((error) => {
        response.writeHead(400, { 'content-type': 'text/plain' }).end(error.message);
      });
    } else if (request.url === '/userinfo') {
      setTimeout(() => userInfo(accounts, request, response), USER_INFO_MS);
    } else {
      const delay = settings.slowOnce.delete(request.url.split('?')[0]) ? SLOW_MS : 0;
      setTimeout(() => handle(request, response), delay);
    }
  });
  return { origin, issuer, settings, refreshes, close };
}

function configuration(accounts, redirectUris, settings) {
  const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  const rolesOf = (id) => (settings.hasRolesInTokens ? accounts[id].roles : undefined);
  return {
    clients: [
      {
        client_id: 'app',
        token_endpoint_auth_method: 'none',
        grant_types: ['authorization_code', 'refresh_token'],
        redirect_uris: redirectUris,
        post_logout_redirect_uris: redirectUris,
      },
    ],
    jwks: { keys: [privateKey.export({ format: 'jwk' })] },
    cookies: { keys: [randomBytes(32).toString('hex')] },
    routes: { authorization: '/authorize', token: '/oauth/token', end_session: '/v2/logout' },
    claims: { openid: ['sub', 'name', 'roles', 'plan', 'acceptedTerms'], profile: [], email: [] },
    conformIdTokenClaims: false,
    clientBasedCORS: () => true,
    issueRefreshToken: () => settings.issuesRefreshToken,
    findAccount: (_context, id, token) =>
      token?.kind === 'RefreshToken' && settings.refusesRefresh
        ? undefined
        : { accountId: id, claims: () => ({ sub: id, ...accounts[id], roles: rolesOf(id) }) },
    extraTokenClaims: (_context, { accountId }) => ({
      realm_access: { roles: rolesOf(accountId) },
      permissions: ['reports:read'],
    }),
    loadExistingGrant: grantEverything,
    ttl: {
      AccessToken: () => settings.tokenSeconds,
      IdToken: () => settings.idTokenSeconds ?? settings.tokenSeconds,
      ...{ Grant: HOUR, Interaction: HOUR, RefreshToken: HOUR, Session: HOUR },
    },
    features: {
      devInteractions: { enabled: false },
      // The package's own endpoint takes no access token that is meant for an API.
      userinfo: { enabled: false },
      // Makes the access token a JWT, as keycloak-js needs.
      resourceIndicators: {
        defaultResource: () => API,
        useGrantedResource: () => true,
        getResourceServerInfo: () => ({ scope: 'openid', accessTokenFormat: 'jwt' }),
      },
      rpInitiatedLogout: {
        logoutSource(context, form) {
          const button = '<button form="op.logoutForm" name="logout" value="yes">Sign out</button>';
          context.body = pageOf('Provider sign-out', form + button);
        },
        postLogoutSuccessSource(context) {
          context.body = pageOf('Signed out', '');
        },
      },
    },
    renderError(context, { error, error_description }) {
      context.type = 'text';
      context.body = `${error}: ${error_description}`;
    },
  };
}

/** keycloak-js asks for tokens with credentials, and decodes the refresh token as a JWT. */
function suitKeycloakJs(provider) {
  const EMPTY_JWT = 'e30.e30.';
  const find = provider.RefreshToken.find.bind(provider.RefreshToken);
  provider.RefreshToken.find = (token, options) => find(token.replace(EMPTY_JWT, ''), options);
  provider.use(async (context, next) => {
    await next();
    context.set('access-control-allow-credentials', 'true');
    if (context.body?.refresh_token)
      context.body.refresh_token = EMPTY_JWT + context.body.refresh_token;
  });
}

/** MSAL names `offline_access` in each refresh. The package grants it only after a consent page. */
function suitMsal(provider) {
  const find = provider.RefreshToken.find.bind(provider.RefreshToken);
  provider.RefreshToken.find = async (...parameters) => {
    const token = await find(...parameters);
    if (token && !token.scope.includes('offline_access')) token.scope += ' offline_access';
    return token;
  };
}

/** Auth0's SDK renews in an iframe, or signs in in a pop-up, that posts the answer to the app. */
function suitAuth0(provider) {
  provider.registerResponseMode('web_message', (context, redirectUri, response) => {
    const message = [{ type: 'authorization_response', response }, new URL(redirectUri).origin];
    const json = JSON.stringify(message).replaceAll('<', '\\u003c');
    context.body = `<!doctype html><script>(opener ?? parent).postMessage(...${json})</script>`;
  });
}

/** Counts uses of refresh tokens. They rotate, and a second use of one revokes the grant. */
function watchRefreshes(provider, settings) {
  const refreshes = { granted: 0, refused: 0 };
  provider.use(async (context, next) => {
    await next();
    if (context.oidc?.params?.grant_type !== 'refresh_token') return;
    refreshes[context.status === 200 ? 'granted' : 'refused']++;
    await sleep(settings.refreshDelayMs);
  });
  return refreshes;
}

function userInfo(accounts, request, response) {
  response.writeHead(200, {
    'content-type': 'application/json',
    'access-control-allow-origin': '*',
    'access-control-allow-headers': 'authorization',
  });
  if (request.method === 'OPTIONS') return response.end();
  const { sub } = JSON.parse(Buffer.from(request.headers.authorization.split('.')[1], 'base64url'));
  response.end(JSON.stringify({ sub, ...accounts[sub] }));
}

async function grantEverything({ oidc: { provider, client, session } }) {
  const known = session.grantIdFor(client.clientId);
  if (known) return provider.Grant.find(known);
  const grant = new provider.Grant({ clientId: client.clientId, accountId: session.accountId });
  grant.addOIDCScope('openid profile email offline_access');
  grant.addResourceScope(API, 'openid');
  await grant.save();
  return grant;
}

async function interact(provider, accounts, request, response) {
  if (request.method === 'POST') {
    const accountId = new URLSearchParams(await text(request)).get('account');
    const result = accountId ? { login: { accountId } } : { error: 'access_denied' };
    return provider.interactionFinished(request, response, result);
  }
  const buttons = Object.entries(accounts).map(
    ([id, { name }]) => `<p><button name="account" value="${id}">${name}</button></p>`,
  );
  response.writeHead(200, { 'content-type': 'text/html' });
  response.end(
    pageOf(
      'Provider sign-in',
      `<form method="post">${buttons.join('')}<button>Refuse</button></form>`,
    ),
  );
}

function pageOf(title, body) {
  const head = `<meta charset="utf-8"><link rel="icon" href="data:,"><title>${title}</title>`;
  return `<!doctype html><html lang="en">${head}<h1>${title}</h1>${body}</html>`;
}

async function createCertificate() {
  const made = await selfsigned.generate([{ name: 'commonName', value: '127.0.0.1' }], {
    algorithm: 'sha256',
  });
  return { key: made.private, cert: made.cert };
}
