// The one note on a Usage, which the panel, docs pages and the manifest all show.
import { camelize, capitalize, isBuiltInDirective, isHTMLTag, isMathMLTag, isSVGTag } from '@vue/shared'
import { TEMPLATE_COMPILER, type Usage } from '../../contract/messages'
import { isVuesOwnProperty } from '../../contract/public-names'

const list = new Intl.ListFormat('en')

const BUILT_IN_TAG = /^(Component|Slot|Template|Teleport|Suspense|KeepAlive|Transition|TransitionGroup)$/
const RAW_BLOCK = /^<(script|style|i18n)\b[^>]*>[^]*?<\/\1\s*>/gm
const START_TAG = /<([a-z][\w.-]*)((?:"[^"]*"|'[^']*'|[^"'<>])*)>/gi
const ATTRIBUTE = /([^\s=]+)(?:=("[^"]*"|'[^']*'))?/g

/** The fields that run around a story, with what the note calls them. */
const HOOKS = { decorators: 'its decorators', loaders: 'its loaders', beforeEach: 'its beforeEach' }

/** Phrases for the hooks that any of these stories or metas has. */
export const hooksIn = (...levels: Record<string, unknown>[]): string[] =>
  Object.entries(HOOKS).flatMap(([name, phrase]) =>
    levels.some((it) => [it[name] ?? []].flat()[0]) ? phrase : [],
  )

/** `phrases` name what the story has and the code leaves out. Those that do not apply are falsy. */
export function withNote(code: string, phrases: (string | false | undefined)[], strays?: Set<string>): Usage {
  const omits = phrases.filter((it) => typeof it === 'string')
  const needs = needsOf(code)
  const sentences = [
    omits[0] && `Usage leaves out ${list.format(new Set(omits))}.`,
    needs[0] && `Your app must supply ${list.format(new Set(needs))}.`,
  ]
  const note = sentences.filter(Boolean).join(' ')
  return { code, ...(note && { note }), ...(strays?.size && { strays: [...strays] }) }
}

/** The tags, directives and `$properties` that an SFC does not declare. The browser has no parser, and a word too many only adds to a note. */
function needsOf(sfc: string): string[] {
  const script = Array.from(sfc.matchAll(RAW_BLOCK), ([block, name]) =>
    name === 'script' ? block : '',
  ).join('\n')
  const markup = sfc.replace(RAW_BLOCK, '').replace(/<!--[^]*?-->/g, '')
  const words = new Set(script.match(/[\w$-]+/g)?.map((it) => capitalize(camelize(it))))
  const isDeclared = (name: string) => words.has(capitalize(camelize(name)))
  // A list of components that is spread in may have any name.
  const mayRegisterAny = /\bcomponents: (?!{)|\bcomponents: {[^}]*\.\.\./.test(script)

  const tags = [...markup.replace(/{{[^]*?}}/g, '').matchAll(START_TAG)]
  const attributes = tags.flatMap(([, , text]) => [...text!.matchAll(ATTRIBUTE)])
  const isElement = (tag: string) =>
    isHTMLTag(tag) || isSVGTag(tag) || isMathMLTag(tag) || BUILT_IN_TAG.test(capitalize(camelize(tag)))
  const components = tags
    .map(([, tag]) => tag!)
    .filter((it) => !isElement(it) && !isDeclared(it.split('.')[0]!) && !mayRegisterAny)
  const directives = attributes
    .flatMap(([, name]) => /^v-([\w-]+)/.exec(name!)?.[1] ?? [])
    .filter(
      (it) =>
        !isBuiltInDirective(it) &&
        !isDeclared(`v-${it}`) &&
        !(script.includes('directives') && isDeclared(it)),
    )
  const expressions = [
    ...attributes.flatMap(([, name, value]) => (/^([:@]|v-)/.test(name!) && value?.slice(1, -1)) || []),
    ...(markup.match(/{{[^]*?}}/g) ?? []),
  ]
  const properties = expressions
    .flatMap((it) => it.replace(/'[^']*'|"[^"]*"/g, '').match(/(?<![\w$.])\$[a-z]\w*/gi) ?? [])
    .filter((it) => !isVuesOwnProperty(it) && !isDeclared(it))
  return [
    ...components.map((it) => `<${it}>`),
    ...directives.map((it) => `v-${it}`),
    ...properties,
    ...(/\btemplate:\s*(\w+`|['"`]\s*<)/.test(script) ? [TEMPLATE_COMPILER] : []),
  ]
}
