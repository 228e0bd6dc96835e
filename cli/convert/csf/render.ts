// Reads a render function whose component has its template in the file.
import type { Function as FunctionNode, Node, ObjectExpression } from '@babel/types'
import { camelize } from '@vue/shared'
import { constantBehind, optionsIn, type ComponentObject } from '../../../compiler/csf/component-object'
import { flattenComponent, type FlatComponent } from '../../../compiler/csf/flatten'
import type { CsfModule } from '../../../compiler/csf/module'
import { storybookExport } from '../../../compiler/csf/spies'
import { surroundingsOf } from '../../../compiler/csf/surroundings'
import { templatePartsOf } from '../../../compiler/csf/template-parts'
import {
  isCallOfName,
  isFunction,
  keyOf,
  rangeOfNode,
  withoutCasts,
} from '../../../compiler/sfc/parse-script'
import { rangeOf } from '../../../compiler/sfc/parse-sfc'
import { referencesIn } from '../../../compiler/sfc/references'
import { declaredIn } from '../../../compiler/sfc/renaming'
import { hasReturn, partsOfFunction } from '../../../compiler/sfc/setup-function'
import { elementsIn, isBlank, templateReferences } from '../../../compiler/sfc/template'
import { namesInPattern } from '../../../compiler/sfc/top-level'
import type { SourceText } from '../../../compiler/text/source-text'
import { outerThisIn } from '../code'
import { leave, readOrLeave } from '../conversion'
import { readStringTemplate, type Markup } from '../string-template'
import { boundFunction } from './story-table'

export interface Render {
  fn: FunctionNode
  object: ObjectExpression
  options: Map<string, Node>
  flat: FlatComponent
  markup: Markup
  /** The parameters that the flat code needs after `args`, as written. */
  context?: string
  /** The keys that `setup()` returns. Only those are filled by `ref="…"`. */
  setupKeys: string[]
  /** The props that the component declares. Storybook passes none, so the markup must not count on one. */
  isProp(name: string): boolean
}

export interface RenderSettings {
  semicolon: string
  /** The name under which new code can use an export of Vue. */
  vue(name: string): string
}

/** The function that the value of a `render` field stands for, if the file has it. */
export function functionBehind({ scripts }: CsfModule, value: Node): FunctionNode | undefined {
  let node = value
  for (
    const seen = new Set<Node>();
    !seen.has(node);
    node = constantBehind(scripts, boundFunction(node) ?? node)
  )
    seen.add(node)
  return isFunction(node) ? node : undefined
}

/** An SFC has these options once for all of its stories, so they are not flattened with the rest. */
const FILE_OPTIONS = ['components', 'directives', 'props', 'inheritAttrs']
/** In the new file these names would describe the whole SFC, and no longer the story's own component. */
const INSTANCE_NAMES = ['$data', '$options', '$parent', '$root']

/** Gives nothing for a function that has no markup to move: one that calls `h()`, or takes its template from elsewhere. */
export function readRender(
  module: CsfModule,
  fn: FunctionNode,
  settings: RenderSettings,
): Render | undefined {
  const { source, scripts } = module
  const object = returnedComponent(module, fn)
  if (!object) return
  const parts = templatePartsOf(module, object)
  if (parts.every((it) => it === '')) return
  if (parts.length > 1)
    leave(
      source,
      object.template,
      'A part of this template is only known when the story runs.',
      'Bind that value in the markup, in place of ${…}.',
    )

  const options = readOrLeave(source, object.node, () => optionsIn(scripts, object.node))
  const isOurs = (it: ObjectExpression['properties'][number]) =>
    it.type !== 'SpreadElement' && FILE_OPTIONS.includes(keyOf(it) ?? '')
  const rest = {
    ...object,
    node: { ...object.node, properties: object.node.properties.filter((it) => !isOurs(it)) },
  }
  assertNothingIsLost(module, fn, rest, options)
  const flat = readOrLeave(source, object.node, () =>
    flattenComponent(module, rest, { ...settings, keepsSpies: true }),
  )
  const setup = options.get('setup') && constantBehind(scripts, options.get('setup')!)
  if (setup && isFunction(setup)) assertNoThis(source, setup)
  return {
    fn,
    object: object.node,
    options,
    flat,
    markup: readMarkup(source, object.template, parts[0]!),
    context: contextParameter(source, fn, flat),
    setupKeys:
      setup && isFunction(setup)
        ? partsOfFunction(setup, 'setup()').members.flatMap(({ key }) => key ?? [])
        : [],
    isProp: propTest(options.get('props')),
  }
}

function returnedComponent(
  { source, scripts, objects }: CsfModule,
  fn: FunctionNode,
): ComponentObject | undefined {
  const statements = fn.body.type === 'BlockStatement' ? fn.body.body : []
  const last = statements.find(hasReturn)
  const returned =
    fn.body.type === 'BlockStatement' ? last?.type === 'ReturnStatement' && last.argument : fn.body
  let node = returned ? withoutCasts(returned) : undefined
  const isLocal =
    node?.type === 'Identifier' &&
    [...statements.flatMap(declaredIn).map((it) => it.name), ...fn.params.flatMap(namesInPattern)].includes(
      node.name,
    )
  const inPlace = node?.type !== 'Identifier'
  if (node && !isLocal) node = constantBehind(scripts, node)
  if (node && isCallOfName(node) && scripts.exportOf(node.callee.name, 'vue') === 'defineComponent')
    node = node.arguments[0]
  const found = objects.find((it) => it.node === node)
  if (!found) {
    const inner = objects.find((it) => it.ancestors.includes(fn))
    if (inner)
      leave(
        source,
        inner.node,
        'This component is not simply what its render function returns.',
        'Return one object, at the end of the function.',
      )
    return
  }
  // `flattenComponent` takes a function's first parameter for the args if the function is a member called `render`.
  // A `Template` is no such member, so we give it one as its parent.
  const member = { type: 'ObjectProperty', key: { type: 'Identifier', name: 'render' } } as Node
  const ancestors = found.ancestors.slice(found.ancestors.indexOf(fn))
  if (inPlace) return { ...found, ancestors: [member, ...ancestors] }
  return statements.length > 1 ? undefined : found
}

function assertNothingIsLost(
  { source, scripts }: CsfModule,
  fn: FunctionNode,
  object: ComponentObject,
  options: Map<string, Node>,
): void {
  const names = [...options.values()].flatMap((it) => referencesIn(it)).map(({ name }) => name)
  const kept = surroundingsOf(object, names).enclosures.flatMap(({ statements }) => statements)
  const inTemplate = referencesIn(object.template).map(({ name }) => name)
  const statements = fn.body.type === 'BlockStatement' ? fn.body.body : []
  const lost = statements.find(
    (it) =>
      !kept.includes(it) && !hasReturn(it) && !declaredIn(it).some(({ name }) => inTemplate.includes(name)),
  )
  if (lost)
    leave(
      source,
      lost,
      'The component does not use this statement of its render function.',
      'Remove it, or move it into setup().',
    )

  const hook = referencesIn(fn).find(({ name }) => /^use[A-Z]/.test(storybookExport(scripts, name) ?? ''))
  if (hook)
    leave(
      source,
      hook.node,
      `${hook.name}() only works in a render function or a decorator.`,
      'Convert this story by hand: its markup can write to args, as in v-model="args.value".',
    )
  const inherits = options.get('inheritAttrs')
  if (inherits && !(inherits.type === 'BooleanLiteral' && inherits.value))
    leave(
      source,
      inherits,
      'A story in a story file has no inheritAttrs of its own.',
      'Remove it, unless a decorator puts attributes on <story>.',
    )
  const [args] = fn.params
  const withDefault =
    args?.type === 'ObjectPattern' &&
    args.properties.find((it) => it.type === 'ObjectProperty' && it.value.type !== 'Identifier')
  if (withDefault)
    leave(
      source,
      withDefault,
      'This arg is taken apart further, or has a default value.',
      'Give the value in the story’s args.',
    )
}

function contextParameter(
  source: SourceText,
  { params: [, second] }: FunctionNode,
  { captured }: FlatComponent,
): string | undefined {
  if (captured.size === 0) return
  const own = second ? namesInPattern(second) : []
  const stray = [...captured].find(([name, written]) => name !== written || !own.includes(written))
  if (stray)
    leave(source, second ?? 0, `“${stray[1]}” means two things in this story.`, 'Rename one of them.')
  if (second!.type !== 'ObjectPattern') return own[0]
  const hasRest = second!.properties.some(({ type }) => type === 'RestElement')
  const needed = second!.properties.filter(
    (it) =>
      hasRest || namesInPattern(it.type === 'RestElement' ? it : it.value).some((name) => captured.has(name)),
  )
  return `{ ${needed.map((it) => source.slice(rangeOfNode(it))).join(', ')} }`
}

function propTest(props: Node | undefined): Render['isProp'] {
  if (!props) return () => false
  const keys =
    props.type === 'ObjectExpression'
      ? props.properties.map((it) => (it.type === 'SpreadElement' ? undefined : keyOf(it)))
      : props.type === 'ArrayExpression'
        ? props.elements.map((it) => (it?.type === 'StringLiteral' ? it.value : undefined))
        : [undefined]
  return (name) => name === '$props' || keys.some((key) => key === undefined || camelize(key) === name)
}

/** The template sets `this` to the component when it calls a function from `setup()`. A story file's markup does not. */
function assertNoThis(source: SourceText, setup: FunctionNode): void {
  const { statements, members } = partsOfFunction(setup, 'setup()')
  const values = statements.flatMap((it): Node[] =>
    it.type === 'VariableDeclaration' ? it.declarations.flatMap(({ init }) => init ?? []) : [it],
  )
  const functions = [...values, ...members.map(({ value }) => value)].filter(isFunction)
  const [use] = functions.flatMap(({ body }) => outerThisIn(body))
  if (use) leave(source, use, 'A function from setup() reads “this” here.', 'Use the value’s own name.')
}

function readMarkup(file: SourceText, template: Node, text: string): Markup {
  const markup = readStringTemplate(file, { start: template.start! + 1, end: template.end! - 1 }, text)
  const { source, nodes } = markup
  if (nodes.every(isBlank)) leave(file, template, 'This template is empty.', 'Give the story some markup.')
  const inert = elementsIn(nodes).find(({ tag }) => tag === 'style' || tag === 'script')
  if (inert)
    leave(
      source,
      rangeOf(inert),
      `Vue ignores <${inert.tag}> in a string template, and refuses it in an SFC.`,
      'Remove it.',
    )
  const own = templateReferences(source, nodes).find(({ name }) => INSTANCE_NAMES.includes(name))
  if (own)
    leave(
      source,
      own.range,
      `${own.name} would no longer be this story’s own.`,
      'Name the values that the markup needs.',
    )
  return markup
}
