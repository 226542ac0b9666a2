import { Component, DestroyRef, inject, InjectionToken } from '@angular/core';
import { RouterOutlet } from '@angular/router';
import { Session, SignInPrompt } from 'ngx-route-security/session';

/** Hears of what appears on the screen. Each method gives the function to call when that goes. */
export const SCREEN = new InjectionToken('screen');

const component = (selector, template, type, imports = []) =>
  Component({ selector, template, imports })(type);

export const Root = component(
  'app-root',
  '{{ session.status() }} <router-outlet />',
  class {
    session = inject(Session);
  },
  [RouterOutlet],
);

export const PlainPage = component('app-plain', 'A page for all', class {});

/** Its user has always typed something that is not saved yet. */
export const DraftPage = component(
  'app-draft',
  '<textarea></textarea>',
  class {
    constructor() {
      inject(DestroyRef).onDestroy(inject(SCREEN).showDraft(inject(Session).user()?.id));
    }
  },
);

export const Prompt = component(
  'app-prompt',
  '<h2>Sign in again</h2>',
  class {
    constructor() {
      inject(DestroyRef).onDestroy(inject(SCREEN).showPrompt(inject(SignInPrompt)));
    }
  },
);
