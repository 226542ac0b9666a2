// An ordinary Apollo client, and the pages' requests through it.
import { inject } from '@angular/core';
import { InMemoryCache, ServerError } from '@apollo/client';
import { Apollo, gql, provideApollo } from 'apollo-angular';
import { HttpLink } from 'apollo-angular/http';
import { catchError, map, Observable, throwError } from 'rxjs';
import { API, Api } from './api';
import { emptyCache, session } from './set-ups/graphql';

const LOG_IN = gql(
  'mutation ($username: String!, $password: String!) { logIn(username: $username, password: $password) }',
);
const ADD_NOTE = gql('mutation ($text: String!) { notes: addNote(text: $text) { owner } }');
const NOTES = gql('query ($page: Int) { notes(page: $page) { owner } }');

function outcomeOf(results: Observable<{ data?: unknown }>): Observable<unknown> {
  return results.pipe(
    map(({ data }) => ({ owner: (data as { notes?: { owner: string } }).notes?.owner })),
    catchError((error: unknown) =>
      throwError(() => ({ status: ServerError.is(error) ? error.statusCode : error })),
    ),
  );
}

function apolloApi(): Api {
  const apollo = inject(Apollo);
  return {
    logIn: (username, password) =>
      outcomeOf(apollo.mutate({ mutation: LOG_IN, variables: { username, password } })),
    load: (page) => outcomeOf(apollo.query({ query: NOTES, variables: { page } })),
    save: (text) => outcomeOf(apollo.mutate({ mutation: ADD_NOTE, variables: { text } })),
  };
}

export const backEnd = {
  session,
  providers: [
    provideApollo(() => ({
      link: inject(HttpLink).create({ uri: '/graphql' }),
      cache: new InMemoryCache(),
    })),
    emptyCache,
    { provide: API, useFactory: apolloApi },
  ],
};
