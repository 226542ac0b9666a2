// Each private name or undocumented behaviour of the router that the library uses, and a change to it.
// `isNeeded` marks those without which the library cannot give its usual answers, and has to say so.
const renamed = (name, isNeeded = true) => ({
  name: `${name} has another name`,
  edits: [[new RegExp(`(?<![\\w$])${name}(?![\\w$])`, 'g'), `${name}Renamed`]],
  isNeeded,
});

export const ALTERATIONS = [
  { name: 'nothing is altered', edits: [] },
  renamed('_loadedRoutes'),
  renamed('_loadedInjector'),
  renamed('_loadedNgModuleFactory'),
  renamed('_injector', false),
  renamed('_environmentInjector'),
  renamed('navigationTransitions'),
  renamed('configLoader'),
  renamed('navigationErrorHandler'),
  renamed('transitionAbortWithErrorSubject'),
  renamed('ɵEmptyOutletComponent', false),
  renamed('ɵrouterUrl', false),
  {
    name: '_loadedRoutes has another shape',
    edits: [
      [/\._loadedRoutes = ([\w.]+);/g, '._loadedRoutes = { list: $1 };'],
      [/\._loadedRoutes(?! =)/g, '._loadedRoutes?.list'],
    ],
    isNeeded: true,
  },
  {
    name: 'shouldProcessUrl is not called',
    edits: [[/this\.urlHandlingStrategy\.shouldProcessUrl\([\w.]+\)/g, 'true']],
  },
  {
    name: 'the routes are copied before they are matched',
    edits: [[/(this\.rootComponentType, )router\.config,/, '$1router.config.slice(),']],
  },
  {
    name: 'guards that are added to a route are not seen',
    edits: [
      [/const canMatch = route\.canMatch;/, 'const canMatch = route.firstGuards;'],
      [/(function standardizeConfig\(r\) {)/, '$1 r = { ...r, firstGuards: r.canMatch };'],
    ],
    isNeeded: true,
  },
  {
    name: "a guard's EmptyError does not mean no match",
    edits: [[/ instanceof NoMatch \|\| isEmptyError\(e\)/, ' instanceof NoMatch']],
    isNeeded: true,
  },
];
