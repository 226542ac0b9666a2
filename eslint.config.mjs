import js from '@eslint/js';
import angular from 'angular-eslint';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const TESTS = ['**/*.spec.ts', '**/test-support/**'];

export default defineConfig(
  globalIgnores(['dist', 'tmp', '.angular', 'out-tsc', 'test-results', 'goldens']),
  {
    files: ['**/*.{js,mjs,cjs}'],
    extends: [js.configs.recommended],
    languageOptions: { globals: globals.node },
  },
  {
    // These hand functions to a browser, and Playwright wants a pattern even for no fixtures.
    files: [
      '**/e2e/*.mjs',
      '**/servers/tests/*.mjs',
      '**/altered-router/app.mjs',
      'projects/benchmark/*.mjs',
      'projects/simulation/app/app.mjs',
    ],
    languageOptions: { globals: globals.browser },
    rules: { 'no-empty-pattern': ['error', { allowObjectPatternsAsParameters: true }] },
  },
  {
    files: ['**/*.{ts,cts}'],
    extends: [
      js.configs.recommended,
      typescript.configs.strict,
      typescript.configs.stylistic,
      angular.configs.tsRecommended,
    ],
    processor: angular.processInlineTemplates,
    rules: { '@typescript-eslint/no-extraneous-class': ['error', { allowWithDecorator: true }] },
  },
  {
    files: ['projects/ngx-route-security/**/*.ts'],
    ignores: [...TESTS, '**/type-tests/**'],
    extends: [typescript.configs.recommendedTypeCheckedOnly],
    languageOptions: {
      parserOptions: { project: 'projects/ngx-route-security/tsconfig.lib.json' },
    },
  },
  {
    files: TESTS,
    rules: {
      '@typescript-eslint/no-explicit-any': 'off',
      '@typescript-eslint/no-non-null-assertion': 'off',
    },
  },
  {
    files: ['**/*.html'],
    ignores: ['**/django/templates/**'],
    extends: [angular.configs.templateRecommended, angular.configs.templateAccessibility],
  },
);
