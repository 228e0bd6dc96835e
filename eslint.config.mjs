import js from '@eslint/js'
import vue from 'eslint-plugin-vue'
import globals from 'globals'
import ts from 'typescript-eslint'

export default ts.config(
  { ignores: ['dist', '**/.tmp', '**/storybook-static'] },
  js.configs.recommended,
  ts.configs.recommended,
  vue.configs['flat/essential'],
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] } },
  { files: ['**/*.js', '**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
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
)
