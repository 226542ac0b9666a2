const LIB = '^projects/ngx-route-security/src/lib';

/** Bottom first. A folder imports only from the rows above its own. docs/architecture.md draws them. */
const LAYERS = [
  ['base'],
  ['settings'],
  ['identity'],
  ['decision'],
  ['matching', 'place'],
  ['denial'],
  ['manager'],
  ['open-page', 'links', 'gates'],
  ['guard', 'rights', 'refusals', 'external-login', 'sources'],
  ['reauthentication', 'sdk', 'looking', 'session-page'],
  ['session'],
];

const inside = (folders) => `${LIB}/(${folders.join('|')})/`;

module.exports = {
  forbidden: [
    { name: 'no-cycle', from: {}, to: { circular: true } },
    { name: 'no-layer', from: { path: `${LIB}/[^/]+/`, pathNot: inside(LAYERS.flat()) }, to: {} },
    ...LAYERS.flatMap((layer, index) =>
      layer.map((folder) => ({
        name: `${folder}-imports-downwards`,
        from: { path: inside([folder]) },
        to: { pathNot: inside([folder, ...LAYERS.slice(0, index).flat()]) },
      })),
    ),
  ].map((rule) => ({ ...rule, severity: 'error' })),
  options: {
    includeOnly: '^projects/ngx-route-security/',
    exclude: '\\.spec\\.ts$|test-support|type-tests|schematics',
    tsPreCompilationDeps: true,
  },
};
