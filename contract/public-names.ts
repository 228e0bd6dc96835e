// The names that a story file uses, which the compiler and the editor's plugin both look for.

export const PACKAGE = 'storybook-addon-vue-sfc'

export const TAGS = ['Stories', 'Chapter', 'Story'] as const
export type Tag = (typeof TAGS)[number]

/** The field that each macro sets. `defineMeta` sets any. */
export const MACRO_FIELDS = {
  defineMeta: undefined,
  defineArgs: 'args',
  defineArgTypes: 'argTypes',
  defineParameters: 'parameters',
} as const
export type Macro = keyof typeof MACRO_FIELDS

export const asMacro = (name: string | null | undefined) =>
  name && Object.hasOwn(MACRO_FIELDS, name) ? (name as Macro) : undefined

/** Whether Vue itself gives a template a `$name`. Any other is a plugin's. */
export const isVuesOwnProperty = (name: string): boolean =>
  /^\$(event|style|attrs|slots|refs|props|emit|el|data|options|nextTick|watch|forceUpdate)$/.test(name)

/** The prop that `defineModel` declares beside a model. */
export const modifiersOf = (model: string): string => `${model === 'modelValue' ? 'model' : model}Modifiers`
