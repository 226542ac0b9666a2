import { EnvironmentInjector } from '@angular/core';
import { EventType, PRIMARY_OUTLET } from '@angular/router';
import { Subscription } from 'rxjs';
import { APP_ROUTER } from '../base/app-router';
import { reporterOf } from '../base/environment';
import { Evaluation } from '../decision/evaluation';
import { Journey } from '../denial/reported-denials';
import { currentNavigation, securityInfoOf } from '../denial/security-navigation';
import { SIGN_IN } from '../identity/current-sign-in';
import { Page, Phase, UserPlace } from '../place/user-place';

/** The events after which a navigation may go straight on to its page. */
const LAST_CHANCES = [EventType.RoutesRecognized, EventType.GuardsCheckEnd, EventType.ResolveEnd];

export interface Hold {
  /** Ending it ends the hold. */
  readonly scope: Subscription;
  /** The navigation that was under way, once it has been cancelled. */
  readonly interrupted: () => Journey | undefined;
}

/**
 * While the sign-in is in doubt, cancels each navigation to another page that needs it, or to a deny
 * page. The one that was under way when the doubt began starts again once the same user is back.
 */
export function holdPage(injector: EnvironmentInjector): Hold {
  const router = injector.get(APP_ROUTER);
  const place = injector.get(UserPlace);
  const signIn = injector.get(SIGN_IN);
  const { userId } = signIn.peek();
  const underWay = currentNavigation(router);
  let interrupted: Journey | undefined;
  const mainPath = (url: string) =>
    router.parseUrl(url).root.children[PRIMARY_OUTLET]?.segments.join('/');

  // The open page may change its query, and a prompt may open in a named outlet beside it.
  const isOtherPage = ({ url, grants }: Page) => {
    const { open } = place;
    const isOpen = ({ request }: Evaluation) =>
      open?.grants.some((one) => one.request.route === request.route);
    const needed = grants.filter((grant) => place.isPersonal(grant));
    return (
      !!needed.length && !(needed.every(isOpen) && mainPath(url) === mainPath(open?.url ?? ''))
    );
  };
  const cancel = () => {
    const { opening } = place;
    const navigation = currentNavigation(router);
    if (!opening || !navigation || !signIn.peek().doubt) return;
    const info = securityInfoOf(navigation);
    if (!isOtherPage(opening) && info?.isRemoval !== false) return;
    navigation.abort();
    // One that is already creating its page cannot be ended.
    const hasEnded = currentNavigation(router) !== navigation;
    if (hasEnded && navigation.id === underWay?.id && !info)
      interrupted = { navigation, page: opening };
  };
  const goOn = () => {
    if (!interrupted || injector.destroyed) return undefined;
    const now = signIn.peek();
    if (now.doubt || now.userId !== userId) return undefined;
    const { initialUrl, extras } = interrupted.navigation;
    return router.navigateByUrl(initialUrl, extras);
  };

  // No event follows a route's resources or a view transition, so there may be no later chance.
  if (place.opening?.phase === Phase.Loading) cancel();
  const hold = place.lastWords.subscribe(({ type }) => LAST_CHANCES.includes(type) && cancel());
  // In a microtask, by when the outcome of the prompt has been acted on.
  hold.add(() => void Promise.resolve().then(goOn).catch(reporterOf(injector)));
  return { scope: hold, interrupted: () => interrupted };
}
