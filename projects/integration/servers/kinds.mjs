// Each server that the tests run. `setup.name` chooses the app's set-up in session-app/src. The URLs
// beside it are those that the tests watch or disturb, and that the prompt links to.
import { startApacheForm, startApacheOpenId } from './apache/start.mjs';
import {
  startAspNetIdentity,
  startAspNetWithoutPages,
  startAspNetWithPages,
} from './asp-net/start.mjs';
import { startDjangoRest, startDjangoViews, startSimpleJwt } from './django/start.mjs';
import { startYoga } from './express/graphql.mjs';
import { startPassportOAuth, startPassportOAuthRedirecting } from './express/oauth.mjs';
import { startExpressElsewhere, startExpressPasswords } from './express/passwords.mjs';
import { startLaravel } from './laravel/start.mjs';
import { startBearer } from './node/bearer.mjs';
import { startGateway } from './node/gateway.mjs';

export const aspNet = {
  name: 'ASP.NET without login pages',
  start: startAspNetWithoutPages,
  setup: { name: 'aspNet', signOut: '/api/logout' },
};

export const aspNetPages = {
  name: 'ASP.NET with login pages',
  start: startAspNetWithPages,
  setup: { name: 'aspNetPages', loginPage: '/Account/Login' },
};

export const identityCookie = {
  name: 'Identity with a cookie',
  start: startAspNetIdentity,
  setup: { name: 'identityCookie', user: '/manage/info', signOut: '/logout' },
};

export const identityBearer = {
  name: 'Identity with bearer tokens',
  start: startAspNetIdentity,
  setup: { name: 'identityBearer', user: '/manage/info' },
};

export const djangoRest = {
  name: 'Django REST framework',
  start: startDjangoRest,
  setup: { name: 'djangoRest', signOut: '/api/logout' },
};

export const djangoViews = {
  name: 'Django views',
  start: startDjangoViews,
  setup: { name: 'djangoViews', loginPage: '/accounts/login/' },
};

export const simpleJwt = {
  name: 'simplejwt',
  start: startSimpleJwt,
  setup: { name: 'simpleJwt' },
};

export const express = {
  name: 'Express on the same origin',
  start: startExpressPasswords,
  setup: { name: 'express' },
};

export const expressElsewhere = {
  name: 'Express on another origin',
  start: startExpressElsewhere,
  setup: { name: 'expressElsewhere' },
};

export const passportOAuth = {
  name: 'passport-oauth2 with a 401 for scripts',
  start: startPassportOAuth,
  setup: { name: 'passportOAuth', loginPage: '/auth/login' },
};

export const passportOAuthRedirecting = {
  name: 'passport-oauth2 that always redirects',
  start: startPassportOAuthRedirecting,
  setup: { name: 'passportOAuth', loginPage: '/auth/login' },
};

export const graphql = {
  name: 'GraphQL Yoga',
  start: startYoga,
  setup: {
    name: 'graphql',
    user: `/graphql?query=${encodeURIComponent('{ me { id roles } }')}`,
    notes: '/graphql',
  },
};

export const laravel = {
  name: 'Laravel',
  start: startLaravel,
  setup: { name: 'laravel', loginPage: '/login', signOut: '/logout' },
};

export const apacheForm = {
  name: 'mod_auth_form',
  start: startApacheForm,
  setup: { name: 'apacheForm', loginPage: '/login.html' },
};

export const apacheOpenId = {
  name: 'mod_auth_openidc',
  start: startApacheOpenId,
  setup: { name: 'apacheOpenId', loginPage: '/accounts/login' },
};

export const gateway = {
  name: 'a gateway',
  start: startGateway,
  setup: { name: 'gateway', loginPage: '/accounts/start' },
};

export const bearer = {
  name: 'a bearer token',
  start: startBearer,
  setup: { name: 'bearer' },
};

export const ALL = [
  aspNet,
  aspNetPages,
  identityCookie,
  identityBearer,
  djangoRest,
  djangoViews,
  simpleJwt,
  express,
  expressElsewhere,
  passportOAuth,
  graphql,
  laravel,
  apacheForm,
  apacheOpenId,
  gateway,
  bearer,
];
