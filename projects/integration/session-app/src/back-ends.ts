// The files of set-ups/ are printed in docs/servers.md.
import { HttpClient, HttpFeature, HttpFeatureKind } from '@angular/common/http';
import { EnvironmentProviders, Provider } from '@angular/core';
import { RouteSecurityFeature } from 'ngx-route-security';
import { withSession } from 'ngx-route-security/session';
import { Observable } from 'rxjs';
import * as apacheForm from './set-ups/apache-form';
import * as apacheOpenId from './set-ups/apache-openidc';
import * as aspNet from './set-ups/asp-net';
import * as aspNetPages from './set-ups/asp-net-pages';
import * as djangoRest from './set-ups/django-rest';
import * as djangoViews from './set-ups/django-views';
import * as express from './set-ups/express';
import * as identityBearer from './set-ups/identity-bearer';
import * as identityCookie from './set-ups/identity-cookie';
import * as laravel from './set-ups/laravel';
import * as passportOAuth from './set-ups/passport-oauth2';
import * as simpleJwt from './set-ups/simplejwt';
import { setup } from './setup';
import * as variants from './variants';

export interface BackEnd {
  readonly session: RouteSecurityFeature;
  readonly tokens?: RouteSecurityFeature;
  readonly xsrf?: HttpFeature<HttpFeatureKind>;
  readonly logIn?: (http: HttpClient, username: string, password: string) => Observable<unknown>;
  readonly providers?: (Provider | EnvironmentProviders)[];
}

const BACK_ENDS: Record<string, BackEnd> = {
  apacheForm,
  apacheOpenId,
  aspNet,
  aspNetPages,
  djangoRest,
  djangoViews,
  express,
  identityBearer,
  identityCookie,
  laravel,
  passportOAuth,
  simpleJwt,
  ...variants,
};

const LAZY_BACK_ENDS: Record<string, () => Promise<BackEnd>> = {
  // Only this server's tests define API_ORIGIN.
  expressElsewhere: () => import('./set-ups/express-elsewhere'),
  // Apollo would slow the start of the app for the other servers.
  graphql: () => import('./apollo').then(({ backEnd }) => backEnd),
};

export async function loadBackEnd(): Promise<BackEnd> {
  const backEnd = BACK_ENDS[setup.name] ?? (await LAZY_BACK_ENDS[setup.name]?.());
  if (!backEnd) throw new Error(`There is no set-up "${setup.name}".`);
  return setup.session ? { ...backEnd, session: withSession(setup.session) } : backEnd;
}
