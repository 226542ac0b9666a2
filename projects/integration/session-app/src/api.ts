import { HttpClient } from '@angular/common/http';
import { inject, InjectionToken } from '@angular/core';
import { Observable } from 'rxjs';
import { setup } from './setup';

/** The requests that the pages make. Each error has a `status`. */
export interface Api {
  logIn(username: string, password: string): Observable<unknown>;
  load(page: number): Observable<unknown>;
  save(text: string): Observable<unknown>;
}

export const API = new InjectionToken<Api>('Api');

function postPassword(http: HttpClient, username: string, password: string): Observable<unknown> {
  return http.post(`${setup.api}login`, { username, password });
}

export function restApi(logIn = postPassword): Api {
  const http = inject(HttpClient);
  const { method = 'POST', path = 'notes', responseType } = setup.save ?? {};
  return {
    logIn: (username, password) => logIn(http, username, password),
    load: () => http.get(setup.api + (setup.load?.path ?? 'notes')),
    save: (text) => http.request(method, setup.api + path, { body: { text }, responseType }),
  };
}
