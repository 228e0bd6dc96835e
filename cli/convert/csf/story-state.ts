// Places a story's own code. <script setup> runs for every story of the file, so it only gets code that declares state.
// Any other code becomes a setup function of that story.
import type { Node } from '@babel/types'
import { constantBehind } from '../../../compiler/formats/csf/component-object'
import { isSideEffectFree } from '../../../compiler/js/changes'
import { isCallOfName, withoutCasts } from '../../../compiler/js/parse-script'
import { referencesIn } from '../../../compiler/js/references'
import { isIdentifier } from '../../../compiler/js/renaming'
import type { Scripts } from '../../../compiler/js/scripts'
import { someOutsideFunctions, topLevelAwait } from '../../../compiler/js/search'
import { makesSpy } from '../../../compiler/js/spies'
import { onlyMakesValue, vueFunction, type VueFunction } from '../../../compiler/js/vue-api'
import type { Member, SetupStatement } from '../../../compiler/model/example'
import {
  isAlias,
  isExcerpt,
  namesIn,
  snippet,
  soleName,
  Variable,
  type Part,
  type Snippet,
} from '../../../compiler/model/snippet'
import { propertyCode } from '../../../contract/literal-code'
import { indent, objectLiteral } from '../code'
import { namesAssignedIn, namesBoundIn } from '../markup'
import type { NewScript } from './new-script'
import type { Render } from './render'
import { readsArgs, type SetupCode } from './setup-code'
import { originsOf, type Origin } from './template-names'

export interface PlacedState {
  /** The code that the markup now has for each name that the story gave it. */
  names: Map<string, string>
  /** The name of the story's setup function, if it needs one. */
  setup?: string
}

/** `label` names the story, and `refs` are the names that its markup fills with `ref="…"`. */
export function placeState(script: NewScript, render: Render, label: string, refs: string[]): PlacedState {
  const { scripts } = script.module
  const { markup, setup, code } = render
  const { origins, unsure } = originsOf(script, render)
  const assigned = new Set([...namesAssignedIn(markup.source, markup.nodes), ...refs])
  const bound = namesBoundIn(markup.source, markup.nodes)

  /** Whether the markup can read a member's code itself, with no declaration between. */
  function isDirect({ key, value, isFromSpread }: Origin): boolean {
    const [root] = namesIn(value)
    const [name = '', ...path] = code.of(value).split('.')
    if (!key || !path.every(isIdentifier) || (name !== key && bound.has(name))) return false
    if (name === 'args') return readsArgs(root) && (path.length === 0 || isFromSpread || !assigned.has(key))
    if (root !== name || !scripts.binds(name)) return false
    if (isFromSpread) return true
    const constant = constantBehind(scripts, { type: 'Identifier', name })
    if (path.length === 0) return !assigned.has(key) || kindMadeBy(scripts, constant) === 'ref'
    // Vue unwraps a ref that setup() returns, but not one that is a member of something.
    const isWrittenOut =
      constant.type === 'ObjectExpression' && referencesIn(constant).every((it) => it.isDeferred)
    return !assigned.has(key) && isWrittenOut
  }

  const direct = origins.filter(isDirect)
  const names = new Map(direct.map(({ key, value }) => [key!, code.of(value)]))
  const rest =
    unsure.length > 0
      ? setup.members
      : [
          ...setup.members.filter((it) => (it.key ? !isDirect(it) : !soleName(it.value))),
          ...origins.filter((it) => it.isFromSpread && !isDirect(it)),
        ]

  if (unsure.length === 0 && rest.every(({ key }) => key)) {
    const { statements, variables } = withMembersDeclared(setup.statements, rest)
    const isWritable = ([key, variable]: [string, Variable]) =>
      !assigned.has(key) || kindHeldBy(scripts, statements, variable) === 'ref'
    if (statements.every((it) => onlyDeclares(scripts, it)) && [...variables].every(isWritable)) {
      addToScript(script, code, statements, label)
      for (const [key, variable] of variables) names.set(key, code.of([variable]))
      return { names }
    }
  }

  // The slot's `state` will hide a constant of that name, so the setup function hands that constant on.
  const hidden = direct.filter(({ key }) => /^state\b/.test(names.get(key!)!))
  const returned = [...new Set([...rest, ...hidden])]
  const keys = [...rest.flatMap(({ key }) => key ?? []), ...unsure].filter((key) => !names.has(key))
  for (const key of [...keys, ...hidden.map((it) => it.key!)]) names.set(key, `state.${key}`)
  // `return { state }` would make the markup read `state.state.count`.
  const [only, second] = returned
  const variable = only?.key === 'state' && !second && !assigned.has('state') && soleName(only.value)
  const isWhole =
    variable instanceof Variable && kindHeldBy(scripts, setup.statements, variable) === 'reactive'
  if (isWhole) names.set('state', 'state')
  return { names, setup: addSetupFunction(script, render, isWhole ? variable : returned, label) }
}

const isCall = ({ type }: Node) => type.endsWith('CallExpression')

/** What a node gives, if it is a call of one of Vue's functions. */
const kindMadeBy = (scripts: Scripts, node: Node): VueFunction['gives'] =>
  vueFunction(scripts.vueCall(node)).gives

/** The same for the first value of a variable, which the user wrote or we did. */
function kindHeldBy(
  scripts: Scripts,
  statements: SetupStatement[],
  variable: Variable,
): VueFunction['gives'] {
  const { code } = statements.find(({ declares }) => declares.includes(variable))!
  const first = code.find((it) => typeof it === 'object' && it !== variable)
  if (typeof first === 'object' && 'vue' in first) return vueFunction(first.vue).gives
  return isExcerpt(first) ? kindMadeBy(scripts, withoutCasts(variable.value ?? first.node)) : undefined
}

/** Gives each returned expression a constant: `return { rows: ref([]) }` adds `const rows = ref([])`. */
function withMembersDeclared(own: SetupStatement[], members: Member[]) {
  const statements = [...own]
  const variables = new Map<string, Variable>()
  for (const { key, value } of members) {
    const name = soleName(value)
    const variable = name instanceof Variable ? name : new Variable(key!)
    if (variable !== name)
      statements.push({
        code: snippet`const ${variable} = ${value}`,
        declares: [variable],
        takesSemicolon: true,
      })
    variables.set(key!, variable)
  }
  return { statements, variables }
}

/** Whether a statement may run for every story of the file: it declares something, and needs no args and no time. */
function onlyDeclares(scripts: Scripts, { code, declares }: SetupStatement): boolean {
  // Each story would wait for another's `makeRows(10000)`.
  const mayTakeTime = (node: Node) =>
    isCallOfName(node)
      ? !makesSpy(scripts, node.callee.name) && !onlyMakesValue(scripts.vueFunction(node.callee.name))
      : isCall(node)
  // A component can ask for each template ref only once.
  const takesRef = (node: Node) => scripts.vueCall(node) === 'useTemplateRef'
  const isHarmless = (part: Part) =>
    isExcerpt(part)
      ? isSideEffectFree(scripts, part.node) &&
        !someOutsideFunctions(part.node, (it) => mayTakeTime(it) || takesRef(it))
      : typeof part === 'string' || !('vue' in part) || onlyMakesValue(vueFunction(part.vue))
  const [first] = code
  const isDeclaration = isExcerpt(first)
    ? /^(Function|TS\w+)Declaration$/.test(first.node.type) || Object(first.node).kind === 'const'
    : declares.length > 0
  return isDeclaration && !namesIn(code).some(isAlias) && code.every(isHarmless)
}

/** Adds declarations to the script. One that is there already is shared, and a name that is taken gets the story's. */
function addToScript(script: NewScript, code: SetupCode, statements: SetupStatement[], label: string): void {
  const variables = statements.flatMap(({ declares }) => declares)
  for (const variable of variables) if (!code.names.has(variable)) code.declare(variable)
  const added = () => statements.filter((it) => !script.statements.has(code.ofStatement(it)))
  const renamed = new Set<Variable>()
  const clashes = (it: Variable) => !renamed.has(it) && script.taken.has(code.of([it]))
  // A new name changes the code of the declarations that use it, so those may need new names too.
  for (
    let next;
    (next = added()
      .flatMap(({ declares }) => declares)
      .find(clashes));
    renamed.add(next)
  )
    code.names.set(next, script.newName(label, code.of([next])))
  script.add(code.ofStatements(added()))
  for (const statement of statements) script.statements.add(code.ofStatement(statement))
  for (const variable of variables) script.taken.add(code.of([variable]))
}

/** `result` is the members of the object to return, or the variable that holds that object. */
function addSetupFunction(
  script: NewScript,
  { setup, code, context }: Render,
  result: Member[] | Variable,
  label: string,
): string {
  const { style } = script
  const members = result instanceof Variable ? [] : result
  const memberCode = ({ key, value }: Member) =>
    key ? propertyCode(key, code.of(value), style.quote) : `...${code.of(value)}`
  const returned =
    result instanceof Variable
      ? code.of([result])
      : members.length > 0 && objectLiteral(members.map(memberCode), style)
  const statements = code.ofStatements(setup.statements)
  const gap = statements.includes('\n\n') ? '\n\n' : '\n'
  const body = [statements, returned && `return ${returned}${style.semicolon}`].filter(Boolean).join(gap)

  const parts: Snippet = [
    ...setup.statements.flatMap((it) => it.code),
    ...members.flatMap(({ value }) => value),
  ]
  const needsArgs = namesIn(parts).some(readsArgs)
  const parameters = [
    (needsArgs || context) && `${needsArgs ? code.args : '_args'}${script.typed('Args')}`,
    context && context + script.typed('StoryContext'),
  ]
  const rest = `(${parameters.filter(Boolean).join(', ')}) {\n${indent(body, style.indent)}\n}`
  const [same] = [...script.declared].find(([, it]) => it === rest) ?? []
  if (same) return same
  const name = script.newName('setup', label)
  const isAsync = parts.some((it) => isExcerpt(it) && topLevelAwait(it.node))
  script.declared.set(name, rest)
  script.add(`${isAsync ? 'async ' : ''}function ${name}${rest}`)
  return name
}
