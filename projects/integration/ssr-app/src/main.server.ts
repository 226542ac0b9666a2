import { bootstrapApplication, BootstrapContext } from '@angular/platform-browser';
import { provideServerRendering, RenderMode, withRoutes } from '@angular/ssr';
import { App, appConfig } from './app';

const rendering = provideServerRendering(
  withRoutes([
    { path: 'prerendered', renderMode: RenderMode.Prerender },
    { path: '**', renderMode: RenderMode.Server },
  ]),
);

export default (context: BootstrapContext) =>
  bootstrapApplication(App, { providers: [appConfig.providers, rendering] }, context);
