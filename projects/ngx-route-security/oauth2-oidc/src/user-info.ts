import { OAuthService } from 'angular-oauth2-oidc';
import { ɵdecodeJwt } from 'ngx-route-security';

type Claims = Record<string, unknown>;

/**
 * Gives a reader of the SDK's claims that keeps those from the user info through a refresh. The SDK
 * replaces its claims with each ID token, and has the rest again only once the info has loaded.
 */
export function watchUserInfo(oauth: OAuthService): () => Promise<Claims | null> {
  let loading: Promise<unknown> | undefined;
  /** What the user info added for this user. */
  let known: { sub: unknown; added: Claims } | undefined;
  /** The latest ID token whose user info has been asked for. */
  let askedFor: string | undefined;
  let failures = 0;

  const load = oauth.loadUserProfile.bind(oauth);
  oauth.loadUserProfile = () => {
    const result = load();
    askedFor = oauth.getIdToken();
    loading = result.catch(() => undefined);
    return result;
  };
  oauth.events.subscribe(({ type }) => {
    if (type === 'user_profile_loaded') failures = 0;
    // One failure may be the network's. What cannot be confirmed for two tokens in a row is dropped.
    const isStale = type === 'user_profile_load_error' && ++failures > 1;
    if (known && (isStale || type === 'user_profile_loaded')) known.added = {};
  });

  return async () => {
    // The app asks for the info on the same event that has the claims read.
    await Promise.resolve();
    const stored = () => oauth.getIdentityClaims() as Claims | null;
    if (!known || known.sub !== stored()?.['sub']) {
      known = undefined;
      await loading;
    }
    const claims = stored();
    const idToken = oauth.getIdToken();
    if (!claims || !idToken) return claims;

    const added = beyond(ɵdecodeJwt(idToken) ?? {}, claims);
    if (!known || Object.keys(added).length || !Object.keys(known.added).length) {
      known = { sub: claims['sub'], added };
    } else if (askedFor !== idToken && oauth.hasValidAccessToken()) {
      // Nobody in this tab has asked, and the old info must not stand for good.
      oauth.loadUserProfile().catch(() => undefined);
    }
    return { ...claims, ...known.added };
  };
}

function beyond(token: Claims, claims: Claims): Claims {
  const differs = ([name, value]: [string, unknown]) =>
    JSON.stringify(value) !== JSON.stringify(token[name]);
  return Object.fromEntries(Object.entries(claims).filter(differs));
}
