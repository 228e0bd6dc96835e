// Places a story's own code. <script setup> runs for every story of the file, so it only gets code that declares state.
// Any other code becomes a setup function of that story.
import type { Node, Statement } from '@babel/types'
import { constantBehind } from '../../../compiler/csf/component-object'
import type { Exposed } from '../../../compiler/csf/options-code'
import { isCallOfName, keyOf } from '../../../compiler/sfc/parse-script'
import { topLevelAwait } from '../../../compiler/sfc/references'
import { declaredIn, freeName, isIdentifier, renamesIn } from '../../../compiler/sfc/renaming'
import { codeOf, edited, indent, objectCode, onOneLine, quoted, rangeWithComments, removal } from '../code'
import { namesAssignedIn, namesBoundIn } from '../markup'
import { MAKES_REF, runsCode } from './calls'
import type { NewScript } from './new-script'
import type { Render } from './render'
import { StoryCode } from './story-code'
import { originsOf } from './template-names'

export interface PlacedState {
  /** The code that the markup now has for each name that the story gave it. */
  names: Map<string, string>
  /** The name of the story's setup function, if it needs one. */
  setup?: string
}

const ARGS_PATH = /^args(\.[\w$]+)*$/

/** `label` names the story, and `refs` are the names that its markup fills with `ref="…"`. */
export function placeState(script: NewScript, given: Render, label: string, refs: string[]): PlacedState {
  const { scripts, lang } = script.module
  const { render, code } = withoutArgAliases(given, new StoryCode(given.flat.body, lang), lang)
  const { markup, flat } = render
  const { members, unsure } = originsOf(script, render, new Set([...code.locals, ...flat.captured.keys()]))
  const assigned = new Set([...namesAssignedIn(markup.source, markup.nodes), ...refs])
  const bound = namesBoundIn(markup.source, markup.nodes)
  const isRef = (value?: Node) => !!value && isCallOfName(value) && script.isVue(value.callee.name, MAKES_REF)
  const isOuter = (name: string) => isIdentifier(name) && !code.locals.has(name) && !flat.captured.has(name)

  /** Whether the markup can read a member's code itself, with no declaration between. */
  function isDirect({ key, code: text, isFromSpread }: Exposed & { isFromSpread?: boolean }): boolean {
    const [root = '', ...path] = text.split('.')
    if (!key || !path.every(isIdentifier) || (root !== key && bound.has(root))) return false
    if (isFromSpread || text === 'args') return true
    if (ARGS_PATH.test(text)) return !assigned.has(key)
    if (!isOuter(root) || !scripts.binds(root)) return false
    const value = constantBehind(scripts, { type: 'Identifier', name: root } as Node)
    if (path.length === 0) return !assigned.has(key) || isRef(value)
    // Vue unwraps a ref that setup() returns, but not one that is a member of something.
    return !assigned.has(key) && value.type === 'ObjectExpression' && !runsCode(scripts, value)
  }

  const names = new Map([...members].filter(([, it]) => isDirect(it)).map(([name, it]) => [name, it.code]))
  const fromSpreads = [...members.values()].filter((it) => it.isFromSpread && !isDirect(it))
  const rest =
    unsure.length > 0
      ? flat.exposed
      : [...flat.exposed.filter((it) => (it.key ? !isDirect(it) : !isIdentifier(it.code))), ...fromSpreads]
  const keys = [...rest.flatMap(({ key }) => key ?? []), ...unsure].filter((key) => !names.has(key))

  const asScript =
    unsure.length === 0 &&
    flat.captured.size === 0 &&
    rest.every(({ key }) => key) &&
    withMembersDeclared(script, code, rest)
  const isHarmless = (statement: Statement) =>
    /^(Function|TS\w+)Declaration$/.test(statement.type) ||
    (statement.type === 'VariableDeclaration' &&
      statement.kind === 'const' &&
      !runsCode(scripts, statement, { mayMakeState: true }))
  const isWritable = ([key, local]: [string, string]) =>
    !assigned.has(key) || (asScript && isRef(asScript.code.valueOf(local)))
  if (
    asScript &&
    !asScript.code.reads.includes('args') &&
    asScript.code.statements.every(isHarmless) &&
    [...asScript.locals].every(isWritable)
  ) {
    const renamed = addToScript(script, asScript.code, label)
    for (const [key, local] of asScript.locals) names.set(key, renamed.get(local) ?? local)
    return { names }
  }

  // The slot's `state` will hide a constant of that name, so the setup function hands that constant on.
  const hidden = [...members.values()].filter((it) => names.has(it.key!) && /^state\b/.test(it.code))
  const returned = [...new Set([...rest, ...hidden])]
  for (const key of [...keys, ...hidden.map((it) => it.key!)]) names.set(key, `state.${key}`)
  // `return { state }` would make the markup read `state.state.count`.
  const [only, second] = returned
  const value = only?.key === 'state' && !second && !assigned.has('state') && code.valueOf(only.code)
  const isWhole = !!value && isCallOfName(value) && script.isVue(value.callee.name, /^reactive$/)
  if (isWhole) names.set('state', 'state')
  return { names, setup: addSetupFunction(script, render, code, isWhole ? only!.code : returned, label) }
}

/** Where `({ label })` only hands `label` on to the markup, the markup can read `args.label`. */
function withoutArgAliases(
  render: Render,
  code: StoryCode,
  lang: string,
): { render: Render; code: StoryCode } {
  const [first] = code.statements
  const { id, init } = (first?.type === 'VariableDeclaration' && first.declarations[0]) || {}
  if (id?.type !== 'ObjectPattern' || init?.type !== 'Identifier' || init.name !== 'args')
    return { render, code }
  const paths = new Map(
    id.properties.map((it) =>
      it.type === 'ObjectProperty' && isIdentifier(keyOf(it) ?? '')
        ? [Object(it.value).name, `args.${keyOf(it)}`]
        : [undefined, ''],
    ),
  )
  const others = new StoryCode(
    edited(code.text, [removal(code.text, rangeWithComments(code.text, first!))]),
    lang,
  )
  const words = render.flat.exposed.flatMap((it) =>
    it.key && paths.has(it.code) ? [] : (it.code.match(/[\w$]+/g) ?? []),
  )
  if (paths.has(undefined) || [...others.reads, ...words].some((name) => paths.has(name)))
    return { render, code }
  const exposed = render.flat.exposed.map((it) => ({ ...it, code: paths.get(it.code) ?? it.code }))
  return { render: { ...render, flat: { ...render.flat, exposed } }, code: others }
}

/** Gives each returned expression a constant: `return { rows: ref([]) }` adds `const rows = ref([])`. */
function withMembersDeclared(script: NewScript, code: StoryCode, members: Exposed[]) {
  const locals = new Map<string, string>()
  const lines = [code.text]
  const words = new Set([code.text, ...members.map((it) => it.code)].join(' ').match(/(?<![\w$.'"-])[\w$]+/g))
  for (const { key, code: text } of members) {
    const name = code.locals.has(text)
      ? text
      : freeName(key!, (it) => words.has(it) || [...locals.values()].includes(it))
    if (name !== text) lines.push(`const ${name} = ${text}${script.style.semicolon}`)
    locals.set(key!, name)
  }
  return { code: new StoryCode(lines.join('\n'), script.module.lang), locals }
}

/** Adds declarations to the script. One that is there already is shared, and a name that is taken gets the story's. */
function addToScript(script: NewScript, code: StoryCode, label: string): Map<string, string> {
  const renamed = new Map<string, string>()
  const namesOf = (it: Node) =>
    it.type.startsWith('TS') ? [Object(it).id.name as string] : declaredIn(it).map(({ name }) => name)
  const textOf = (it: Node, range = rangeWithComments(code.text, it)) =>
    codeOf(
      code.text,
      it,
      renamesIn(it, (name) => renamed.get(name)),
      range,
    )
  const isSame = (it: Node, name: string) => script.declared.get(name) === textOf(it)
  // A new name changes the code of the declarations that use it, so those may need new names too.
  for (let count = -1; count !== renamed.size;) {
    count = renamed.size
    for (const statement of code.statements) {
      for (const name of declaredIn(statement).map((it) => it.name)) {
        if (renamed.has(name) || isSame(statement, name) || !script.taken.has(name)) continue
        renamed.set(name, script.newName(label, name))
      }
    }
  }
  let text = ''
  let end = 0
  for (const statement of code.statements) {
    const range = rangeWithComments(code.text, statement)
    const names = namesOf(statement).map((name) => renamed.get(name) ?? name)
    if (!names.every((name) => isSame(statement, name)))
      text += (/\n\s*\n/.test(code.text.slice(end, range.start)) ? '\n\n' : '\n') + textOf(statement)
    for (const name of names) script.declared.set(name, textOf(statement))
    for (const name of names) script.taken.add(name)
    end = range.end
  }
  script.add(text.trim())
  return renamed
}

/** `result` is the members of the object to return, or the name of that object. */
function addSetupFunction(
  script: NewScript,
  { context }: Render,
  code: StoryCode,
  result: Exposed[] | string,
  label: string,
): string {
  const { style, module } = script
  const members = typeof result === 'string' ? [] : result
  const memberCode = ({ key, code }: Exposed) =>
    !key
      ? `...${code}`
      : key === code
        ? key
        : `${isIdentifier(key) ? key : quoted(key, style.quote)}: ${code}`
  const values = members.map((it) => ({ ...it, parsed: new StoryCode(`(${it.code})`, module.lang) }))
  const object = onOneLine(
    objectCode(
      values.map((it) => memberCode({ ...it, code: it.parsed.whole.slice(1, -1) })),
      style,
    ),
  )
  const returned = typeof result === 'string' ? result : members.length > 0 && object
  const statements = code.whole
  const gap = statements.includes('\n\n') ? '\n\n' : '\n'
  const body = [statements, returned && `return ${returned}${style.semicolon}`].filter(Boolean).join(gap)
  const readsArgs = [code, ...values.map((it) => it.parsed)].some((it) => it.reads.includes('args'))
  const parameters = [
    (readsArgs || context) && `${readsArgs ? '' : '_'}args${script.typed('Args')}`,
    context && context + script.typed('StoryContext'),
  ]
  const rest = `(${parameters.filter(Boolean).join(', ')}) {\n${indent(body, style.indent)}\n}`
  const [same] = [...script.declared].find(([, it]) => it === rest) ?? []
  if (same) return same
  const name = script.newName('setup', label)
  script.declared.set(name, rest)
  script.add(`${code.statements.some(topLevelAwait) ? 'async ' : ''}function ${name}${rest}`)
  return name
}
