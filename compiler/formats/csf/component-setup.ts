import type { Node } from '@babel/types'
import { LIFECYCLE_HOOKS } from '../../../contract/csf-plan'
import { STORIES_ENDING } from '../../../contract/file-kinds'
import { refuse } from '../../../contract/refusal'
import { isCallOfName } from '../../js/parse-script'
import { referencesIn } from '../../js/references'
import { storybookExport } from '../../js/spies'
import { outerThisIn } from '../../js/this-uses'
import { ALL_ARGS } from '../../model/aliases'
import type { Setup } from '../../model/example'
import { SetupWriter } from '../../model/setup-writer'
import { snippet, type Scope, type Snippet } from '../../model/snippet'
import { writeAssets } from './assets'
import { hasTemplate, type Rendered } from './component-object'
import { optionsOfRendered } from './drawn/drawings'
import type { CsfModule } from './module'
import { OptionsCode } from './options-code'
import { writeProps, writeSetup } from './setup-option'
import { storyExportsOf } from './story-exports'
import { assertNoLostChange, surroundingsOf, type Surroundings } from './surroundings'
import { templatePartsOf } from './template-parts'

export interface ComponentSetup {
  setup: Setup
  /** The template's known stretches. A static template has one. */
  parts: string[]
  /** Set if the object declares props that only a run can list, as `Object.keys(argTypes)` does. */
  hasOpenProps: boolean
  drawer?: Drawer
}

/** The render function of a component, or the vnode that stands for one, and what it takes to copy its code. */
export interface Drawer {
  node: Node
  /** Set if `node` only makes the render function, as a call does. */
  isMade: boolean
  scope: Scope
  writer: SetupWriter
}

export interface ComponentSettings {
  /** Usage runs outside Storybook with the values of one run. A migrated story stays there, with any args. */
  target: 'usage' | 'migrate'
  /** Whether args reach the component as props, as they did in Storybook 6. */
  passesProps?: boolean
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

/**
 * Reads a component object, with its render function, its `setup()` and its Options API, as one setup.
 * Throws `NoUsage`, with what to change, for one that cannot be written so.
 */
export function readComponentSetup(
  module: CsfModule,
  object: Rendered,
  settings: ComponentSettings,
): ComponentSetup {
  const { scripts } = module
  const options = optionsOfRendered(scripts, object)
  const isDrawn = !hasTemplate(object)
  const unknown = [...options.keys()].find((name) => !KNOWN.includes(name) && !(isDrawn && name === 'render'))
  if (unknown) refuse(`Its component has the option “${unknown}”. Write that part in setup().`)
  const parts = isDrawn ? [] : templatePartsOf(module, object)
  const template = parts.join('').replace(/\s/g, ' ')

  const own = [...options].flatMap(([name, value]) =>
    LABELS.includes(name) || name === 'props' ? [] : value,
  )
  const names = own.flatMap((it) => referencesIn(it, scripts.hasJsx)).map(({ name }) => name)
  // A story file has its components and its props once, for all of its stories.
  const isOwnSfc = settings.target === 'usage'
  const surroundings = surroundingsOf(module, object, names, isOwnSfc)
  const statements = surroundings.enclosures.flatMap(({ statements }) => statements)
  if ([...own, ...statements].some((it) => outerThisIn(it).length > 0))
    refuse('It reads the “this” of the function that makes it. Pass that value as a parameter.')
  if (isOwnSfc) assertNoLostChange(scripts, object, [...own, ...statements], options.get('setup'))

  const writer = new SetupWriter(module, isOwnSfc)
  const scope = writeSurroundings(writer, surroundings, isOwnSfc ? storyValuesOf(module) : new Map())
  const assets = isOwnSfc ? writeAssets(writer, options, scope, template) : undefined
  const props = isOwnSfc ? writeProps(writer, options.get('props'), scope, settings.passesProps) : undefined
  const fromSetup = writeSetup(writer, options.get('setup'), scope, props, isDrawn && !options.has('render'))
  const members = new OptionsCode(writer, options, scope, template).write(props, fromSetup.members)
  const { render = options.get('render'), made } = fromSetup
  const node = made ?? render
  return {
    setup: { variables: writer.variables, statements: writer.statements, members, ...assets },
    parts,
    hasOpenProps: !!options.get('props') && !props,
    drawer: node && { writer, node, isMade: !!made, scope: options.has('render') ? scope : fromSetup.scope },
  }
}

/** Usage has no story, so `Primary.args.rows` becomes its value. That goes for the stories of other files too. */
function storyValuesOf(module: CsfModule): Scope {
  const { source, scripts } = module
  const isStory = (name: string) =>
    scripts.imports.has(name)
      ? STORIES_ENDING.test(scripts.imports.get(name)!.from)
      : !!storyExportsOf(module).named(name)
  const read = Array.from(
    source.text.matchAll(/(?<![\w$.])([\w$]+)(?:\??\.[\w$]+)*\??\.arg(?:s|Types)\b/g),
    ([, name]) => name!,
  )
  return new Map(read.filter(isStory).map((name) => [name, [{ path: ['stories', name] }]]))
}

/** Adds what the functions around the object do, and returns the scope in which the object stands. */
export function writeSurroundings(
  writer: SetupWriter,
  { enclosures, render }: Surroundings,
  ofFile: Scope,
): Scope {
  return enclosures.reduce<Scope>((outer, { node, parameters, statements }) => {
    const scope = new Map(outer)
    // The object's mark hands these values to the runtime.
    for (const name of parameters) scope.set(name, [{ path: ['item', name] }])
    const first = node === render ? render.params[0] : undefined
    // It hands over the args with the parameter's defaults applied.
    if (first)
      bindArgsParameter(
        writer,
        first.type === 'AssignmentPattern' ? first.left : first,
        scope,
        !writer.leavesStorybook,
      )
    return writer.addBlock(
      statements.filter((it) => !writer.leavesStorybook || !writeArgsHook(writer, it, scope)),
      scope,
    )
  }, ofFile)
}

function bindArgsParameter(
  writer: SetupWriter,
  target: Node,
  scope: Map<string, Snippet>,
  keepsDefaults = true,
): void {
  if (target.type === 'Identifier') scope.set(target.name, [ALL_ARGS])
  if (target.type === 'ObjectPattern') writer.addArgsPattern(target, scope, keepsDefaults)
}

/** `const [current, update] = useArgs()` becomes a function that writes to the args. Returns whether it was that. */
function writeArgsHook(writer: SetupWriter, statement: Node, scope: Map<string, Snippet>): boolean {
  const { scripts } = writer.file
  const [{ id, init } = {}, second] = statement.type === 'VariableDeclaration' ? statement.declarations : []
  if (second || !init || !isCallOfName(init) || storybookExport(scripts, init.callee.name) !== 'useArgs')
    return false
  const [current, update, reset] = id?.type === 'ArrayPattern' ? id.elements : [null, null, id]
  if (reset || (update && update.type !== 'Identifier')) return false
  if (current) bindArgsParameter(writer, current, scope)
  if (!update) return true
  const code = snippet`(changes${scripts.isTyped ? ': object' : ''}) => Object.assign(${ALL_ARGS}, changes)`
  scope.set(update.name, [writer.addConstant(writer.declare(update.name), code)])
  return true
}
