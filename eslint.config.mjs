import js from '@eslint/js'
import vue from 'eslint-plugin-vue'
import globals from 'globals'
import ts from 'typescript-eslint'
import imports from './scripts/import-rules.mjs'
import { SOURCE_FOLDERS } from './scripts/layers.mjs'

const forbidPackages = (files, regex, message) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] },
})

export default ts.config(
  { ignores: ['dist', '**/.tmp', '**/storybook-static'] },
  js.configs.recommended,
  ts.configs.recommended,
  vue.configs['flat/essential'],
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] } },
  // These templates have delimiters of their own, which ESLint's parser cannot be told.
  {
    files: ['fixtures/hosts/vue-options/**/*.vue'],
    rules: { 'vue/no-parsing-error': 'off', '@typescript-eslint/no-unused-vars': 'off' },
  },
  { files: ['**/*.js', '**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: SOURCE_FOLDERS.map((folder) => `${folder}/**/*.{ts,tsx}`),
    plugins: { imports },
    rules: {
      'imports/layers': 'error',
      'imports/no-cycle': 'error',
      // Build-time code takes string functions from @vue/shared, so as not to load all of Vue.
      'vue/prefer-import-from-vue': 'off',
    },
  },
  forbidPackages(
    ['contract/**'],
    '^[^.]',
    'Node and the browser both load contract/, so it imports no package.',
  ),
  forbidPackages(
    ['compiler/**'],
    '^((node:)?fs|webpack|vite|esbuild)(/|$)',
    'The compiler takes text and gives data. Files and bundlers belong in host/.',
  ),
  { files: ['**/*.vue'], languageOptions: { parserOptions: { parser: ts.parser } } },
  {
    files: ['**/*.stories.vue'],
    languageOptions: {
      globals: {
        defineMeta: 'readonly',
        defineArgs: 'readonly',
        defineArgTypes: 'readonly',
        defineParameters: 'readonly',
      },
    },
  },
  {
    files: ['fixtures/cases/**', 'fixtures/usage/**', 'fixtures/hosts/**'],
    rules: { 'vue/multi-word-component-names': 'off' },
  },
  // Nuxt imports these names by itself.
  { files: ['fixtures/hosts/nuxt-9/**'], rules: { 'no-undef': 'off' } },
)
