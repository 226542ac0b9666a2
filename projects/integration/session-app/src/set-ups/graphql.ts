import { computed, effect, inject, provideAppInitializer, untracked } from '@angular/core';
import { Apollo, gql } from 'apollo-angular';
import { Session, withSession } from 'ngx-route-security/session';

const LOG_OUT = gql('mutation { logOut }');

export const session = withSession({
  user: `/graphql?query=${encodeURIComponent('{ me { id roles } }')}`,
  parse: (answer: { data: { me: { id: string; roles: string[] } | null } }) => answer.data.me,
  signOut: () => inject(Apollo).mutate({ mutation: LOG_OUT }),
  api: '/graphql',
  isRead: ({ body }) => typeof body?.query === 'string' && !/\bmutation\b/.test(body.query),
  isRefusal: ({ body }) => body?.errors?.some(isUnauthenticated),
});

function isUnauthenticated(error: { extensions?: { code?: string } }) {
  return error.extensions?.code === 'UNAUTHENTICATED';
}

export const emptyCache = provideAppInitializer(() => {
  const [{ user }, { client }] = [inject(Session), inject(Apollo)];
  const id = computed(() => user()?.id);
  effect(() => {
    id();
    untracked(() => client.cache.reset());
  });
});
