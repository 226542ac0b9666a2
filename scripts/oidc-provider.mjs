// A real OpenID provider on loopback, for the tests of the adapters and for `npm run start:oidc`.
import { generateKeyPairSync, randomBytes } from 'node:crypto';
import http from 'node:http';
import https from 'node:https';
import { text } from 'node:stream/consumers';
import Provider from 'oidc-provider';
import selfsigned from 'selfsigned';
import { listen } from './static-server.mjs';

const API = 'urn:example:api';
const HOUR = 3600;
const SLOW_MS = 700;

/**
 * @param accounts Claims by account id. Changes show in the next token.
 * @param tls For SDKs that insist on https. The certificate is made here and trusted by nobody.
 */
export async function startProvider({ accounts, redirectUris, port, tls = false }) {
  const server = tls ? https.createServer(await createCertificate()) : http.createServer();
  const { origin, close } = await listen(server, { port, scheme: tls ? 'https' : 'http' });
  /** What a test may change while the provider runs. `slowOnce` holds paths to answer late. */
  const settings = { tokenSeconds: HOUR, refusesRefresh: false, slowOnce: new Set() };
  // The trailing slash and the endpoint paths are those that Auth0's SDK assumes.
  const issuer = `${origin}/`;
  const provider = new Provider(issuer, configuration(accounts, redirectUris, settings));

  suitKeycloakJs(provider);

  const handle = provider.callback();
  server.on('request', (request, response) => {
    if (request.url.startsWith('/interaction/')) {
      interact(provider, accounts, request, response).catch((error) => {
        response.writeHead(400, { 'content-type': 'text/plain' }).end(error.message);
      });
    } else {
      const delay = settings.slowOnce.delete(request.url.split('?')[0]) ? SLOW_MS : 0;
      setTimeout(() => handle(request, response), delay);
    }
  });
  return { origin, issuer, settings, close };
}

function configuration(accounts, redirectUris, settings) {
  const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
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
    issueRefreshToken: () => true,
    findAccount: (_context, id, token) =>
      token?.kind === 'RefreshToken' && settings.refusesRefresh
        ? undefined
        : { accountId: id, claims: () => ({ sub: id, ...accounts[id] }) },
    extraTokenClaims: (_context, { accountId }) => ({
      realm_access: { roles: accounts[accountId].roles },
      permissions: ['reports:read'],
    }),
    loadExistingGrant: grantEverything,
    ttl: {
      AccessToken: () => settings.tokenSeconds,
      IdToken: () => settings.tokenSeconds,
      ...{ Grant: HOUR, Interaction: HOUR, RefreshToken: HOUR, Session: HOUR },
    },
    features: {
      devInteractions: { enabled: false },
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
