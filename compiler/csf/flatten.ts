import type { Function as FunctionNode, Node, ObjectPattern } from '@babel/types'
import { LIFECYCLE_HOOKS } from '../../contract/csf-plan'
import { refuse } from '../../contract/refusal'
import { isCallOfName, isFunction, keyOf } from '../sfc/parse-script'
import { referencesIn } from '../sfc/references'
import { declaredIn, isIdentifier } from '../sfc/renaming'
import { namesInPattern } from '../sfc/top-level'
import { writeAssets } from './assets'
import { constantBehind, optionsIn, type ComponentObject } from './component-object'
import { FlatScope, type FlatOptions, type Names } from './flat-scope'
import type { CsfModule } from './module'
import { OptionsCode, type Exposed } from './options-code'
import { writeProps, writeSetup } from './setup-option'
import { storybookExport } from './spies'
import { surroundingsOf } from './surroundings'
import { templatePartsOf } from './template-parts'

/** A component object, with its render function, its `setup()` and its Options API as one function of `args`. */
export interface FlatComponent {
  /** The template's known stretches. A static template has one. */
  template: string[]
  /** The function's statements, without indentation. */
  body: string
  /** What the function returns for the template, the weakest first. */
  exposed: Exposed[]
  /** The keys of those members that `data`, `computed` or `methods` give. */
  optionKeys: string[]
  /** The names in the function's scope that the template has as components and directives. */
  assets: string[]
  /** The function whose first parameter became `args`, and code that gives those args where the object is made. */
  render?: FunctionNode
  argsCode?: string
  /** The other parameters of the functions around the object that it reads: their new names, and the written ones. */
  captured: Map<string, string>
  /** Set if the object declares props that only a run can list, as `Object.keys(argTypes)` does. */
  hasOpenProps: boolean
}

/** These say nothing about what is rendered. */
const LABELS = ['template', 'name', 'displayName', 'emits']
const KNOWN = [
  ...LABELS,
  ...LIFECYCLE_HOOKS,
  'components',
  'directives',
  'props',
  'inheritAttrs',
  'setup',
  'data',
  'computed',
  'methods',
  'watch',
  'provide',
]

/** The code of the whole function: `(args) => { … return { … } }`. */
export function setupFunctionOf({ body, exposed }: FlatComponent): string {
  const member = ({ key, code }: Exposed) =>
    !key ? `...${code}` : key === code ? key : `${isIdentifier(key) ? key : JSON.stringify(key)}: ${code}`
  return `(args) => {\n${body}\nreturn {\n${exposed.map(member).join(',\n')}\n}\n}`
}

/** Throws `NoUsage`, with what to change, for a component that cannot be written as one function. */
export function flattenComponent(
  module: CsfModule,
  object: ComponentObject,
  settings: FlatOptions,
): FlatComponent {
  const { scripts } = module
  const options = optionsIn(scripts, object.node)
  const unknown = [...options.keys()].find((name) => !KNOWN.includes(name))
  if (unknown) refuse(`Its component has the option “${unknown}”. Write that part in setup().`)
  const template = templatePartsOf(module, object)
  const markup = template.join('').replace(/\s/g, ' ')

  const own = [...options]
    .filter(([name]) => !LABELS.includes(name) && name !== 'props')
    .map(([, value]) => value)
  const ownNames = namesIn(own)
  const { enclosures, render } = surroundingsOf(object, ownNames)
  const outer = enclosures.flatMap(({ statements }) => statements)
  const read = new Set([...ownNames, ...namesIn(outer)])
  const enclosed = new Set([
    ...outer.flatMap(declaredIn).map(({ name }) => name),
    ...enclosures.flatMap((it) => it.parameters),
  ])
  // An option may be a top-level constant, whose code is copied too.
  const behind = namesIn(
    own.filter(({ type }) => type === 'Identifier').map((it) => constantBehind(scripts, it)),
  )
  const free = [...read, ...behind].filter((name) => !enclosed.has(name))
  const scope = new FlatScope(module, settings, new Set([...free, 'args']))

  let names: Names = new Map()
  let argsCode: string | undefined
  const captured = new Map<string, string>()
  for (const { node, parameters, statements } of enclosures) {
    const next = new Map(names)
    const [first] =
      node === render ? render.params.map((it) => (it.type === 'AssignmentPattern' ? it.left : it)) : []
    if (first?.type === 'Identifier') next.set((argsCode = first.name), 'args')
    if (first?.type === 'ObjectPattern') argsCode = takeApart(scope, first, next)
    for (const name of parameters.filter(
      (it) => read.has(it) && !(first && namesInPattern(first).includes(it)),
    )) {
      // A captured component keeps its own name free, since the template needs a declaration of that name.
      next.set(name, scope.declare(name, new Set(/^[A-Z]/.test(name) ? [name] : [])))
      captured.set(next.get(name)!, name)
    }
    const rest = statements.filter((it) => settings.keepsSpies || !writeArgsHook(scope, it, next))
    names = scope.statements(rest, next)
  }
  // The one function has its own `args`, which would hide a constant of that name.
  if (free.includes('args')) {
    const value = scripts.declarations.get('args')?.constantValue
    if (!value) refuse('It reads an “args” that is not its parameter. Rename that one.')
    names = new Map(names).set('args', scope.declare('args'))
    scope.line(`const ${names.get('args')} = ${scope.code(value, new Map())}`)
  }

  const assets = writeAssets(scope, options, names, markup)
  const props = writeProps(scope, options.get('props'), names)
  const optionsCode = new OptionsCode(scope, options, markup)
  const written = options.get('setup')
  const setup =
    written?.type === 'Identifier' && !names.has(written.name) ? constantBehind(scripts, written) : written
  if (setup && !isFunction(setup)) refuse('Its setup is written elsewhere. Write it beside the template.')
  const fromSetup = setup
    ? writeSetup(scope, setup, setup === written ? names : new Map(), props.name, optionsCode)
    : []
  optionsCode.write(names, fromSetup, props.exposed)
  const exposed = [...optionsCode.exposed, ...fromSetup].filter(({ code }) => code)
  const optionKeys = optionsCode.exposed.flatMap(({ key, access }) =>
    key && access && !fromSetup.some((it) => it.key === key) ? key : [],
  )
  return {
    template,
    body: scope.body,
    exposed,
    optionKeys,
    assets,
    render,
    argsCode,
    captured,
    hasOpenProps: props.isOpen,
  }
}

const namesIn = (nodes: Node[]) => nodes.flatMap((it) => referencesIn(it)).map(({ name }) => name)

/** Declares the names of `({ label, size = 2, ...rest })`, and returns the code that puts the args together again. */
function takeApart(scope: FlatScope, { properties }: ObjectPattern, names: Map<string, string>): string {
  const members = properties.map((it) => {
    const [written] = namesInPattern(it.type === 'RestElement' ? it : it.value) as [string]
    const key = it.type === 'RestElement' ? undefined : keyOf(it)!
    names.set(written, scope.declare(written))
    const as = (name: string) =>
      !key ? `...${name}` : key === name ? key : `${JSON.stringify(key)}: ${name}`
    // Usage gets the values with their defaults applied. Code that will run with other args needs the defaults.
    const pattern = it.type === 'ObjectProperty' && scope.options.keepsSpies ? it.value : undefined
    const fallback = pattern?.type === 'AssignmentPattern' ? ` = ${scope.code(pattern.right, names)}` : ''
    return { declared: as(names.get(written)!) + fallback, written: as(written) }
  })
  scope.line(`const { ${members.map((it) => it.declared).join(', ')} } = args`)
  return `{ ${members.map((it) => it.written).join(', ')} }`
}

/** `const [current, update] = useArgs()` becomes a function that writes to the args. Returns whether it was that. */
function writeArgsHook(scope: FlatScope, statement: Node, names: Map<string, string>): boolean {
  const [{ id, init } = {}, second] = statement.type === 'VariableDeclaration' ? statement.declarations : []
  if (
    second ||
    !init ||
    !isCallOfName(init) ||
    storybookExport(scope.module.scripts, init.callee.name) !== 'useArgs'
  )
    return false
  const [current, update, reset] = id?.type === 'ArrayPattern' ? id.elements : [null, null, id]
  if (reset || (update && update.type !== 'Identifier')) return false
  if (current?.type === 'Identifier') names.set(current.name, 'args')
  else if (current?.type === 'ObjectPattern') {
    for (const name of namesInPattern(current)) names.set(name, scope.declare(name))
    const pattern = { start: current.start!, end: current.end! }
    scope.line(`const ${scope.code(statement, names, [], pattern)} = args`)
  }
  if (!update) return true
  names.set(update.name, scope.declare(update.name))
  const type = scope.module.lang.startsWith('ts') ? ': object' : ''
  scope.line(`const ${names.get(update.name)} = (changes${type}) => Object.assign(args, changes)`)
  return true
}
