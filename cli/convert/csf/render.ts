// Reads a render function whose component has its template in the file.
import type { Function as FunctionNode, Node } from '@babel/types'
import { registered } from '../../../compiler/formats/csf/assets'
import {
  constantBehind,
  optionsIn,
  type ComponentObject,
} from '../../../compiler/formats/csf/component-object'
import { readComponentSetup } from '../../../compiler/formats/csf/component-setup'
import type { CsfModule } from '../../../compiler/formats/csf/module'
import { boundFunction } from '../../../compiler/formats/csf/story-fields'
import { templatePartsOf } from '../../../compiler/formats/csf/template-parts'
import { isReplaced } from '../../../compiler/js/member-chain'
import { isFunction, memberKey, rangeOfNode, withoutCasts } from '../../../compiler/js/parse-script'
import { referencesIn } from '../../../compiler/js/references'
import { declaredIn } from '../../../compiler/js/renaming'
import { nodesIn } from '../../../compiler/js/search'
import { hasReturn, partsOfFunction } from '../../../compiler/js/setup-function'
import { storybookExport } from '../../../compiler/js/spies'
import { outerThisIn } from '../../../compiler/js/this-uses'
import { namesInPattern } from '../../../compiler/js/top-level'
import type { Setup } from '../../../compiler/model/example'
import { isExcerpt } from '../../../compiler/model/snippet'
import { isBlank, pascalize, templateReferences } from '../../../compiler/sfc/template'
import type { SourceText } from '../../../compiler/text/source-text'
import { NoUsage } from '../../../contract/refusal'
import { KEPT_BREAK } from '../code'
import { leave } from '../conversion'
import { markupCode } from '../markup'
import { readStringTemplate, type StringTemplate } from '../string-template'
import type { NewScript } from './new-script'
import { SetupCode } from './setup-code'
import { assertOptionsAreAsWritten } from './shared-objects'

export interface Render {
  fn: FunctionNode
  options: Map<string, Node>
  /** What it registers, by name in PascalCase. */
  components: Map<string, Node>
  directives: Map<string, Node>
  setup: Setup
  code: SetupCode
  markup: StringTemplate
  /** The parameter that the setup needs after `args`, as written. */
  context?: string
}

/** The function that the value of a `render` field stands for, if the file has it. */
export function functionBehind({ scripts }: CsfModule, value: Node): FunctionNode | undefined {
  // The set grows while it is visited.
  const steps = new Set([value])
  for (const step of steps) steps.add(constantBehind(scripts, boundFunction(step) ?? step))
  return [...steps].find(isFunction)
}

/** Whether an identifier stands inside a function, for one of that function's own names. */
const isLocalOf = (fn: FunctionNode, name: Node): boolean =>
  fn.start! <= name.start! && name.end! <= fn.end! && !referencesIn(fn).some(({ node }) => node === name)

/** In the new file these names would describe the whole SFC, and no longer the story's own component. */
const INSTANCE_NAMES = ['$data', '$options', '$parent', '$root', '$forceUpdate']

/** Gives nothing for a function that has no markup to move: one that calls `h()`, or takes its template from elsewhere. */
export function readRender(script: NewScript, fn: FunctionNode): Render | undefined {
  const { module } = script
  const { source, scripts } = module
  const returned = returnedBy(fn)
  const object = componentOf(module, fn, returned)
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

  try {
    const options = optionsIn(scripts, object.node)
    assertNeedsNoOwnComponent(module, fn, options)
    const { setup } = readComponentSetup(module, object, { target: 'migrate' })
    assertOptionsAreAsWritten(
      module,
      [returned!, object.node, ...objectsReadByMember(module, fn, options)],
      object.render,
    )
    assertNothingIsLost(module, fn, object, setup)
    assertMayRunOnce(source, fn)
    const code = new SetupCode(script, setup)
    const markup = readMarkup(source, object.template, parts[0]!)
    assertTagChangesNothing(source, object.template, markup)
    const components = registeredIn(module, fn, options.get('components'))
    const directives = registeredIn(module, fn, options.get('directives'))
    const context = contextParameter(source, fn, code.captured)
    return { fn, options, components, directives, setup, code, markup, context }
  } catch (error) {
    // Usage shares these readers, so their refusals have no place.
    if (error instanceof NoUsage) leave(source, object.node, error.message, '')
    throw error
  }
}

function registeredIn({ source, scripts }: CsfModule, fn: FunctionNode, option?: Node): Map<string, Node> {
  if (!option) return new Map()
  const members = registered(scripts, option, new Map())
  if (members.some(({ key }) => !key) || referencesIn(option).some(({ node }) => isLocalOf(fn, node)))
    leave(
      source,
      option,
      'Only a run tells what this registers.',
      'Import each one or declare it at the top of the file, and list it by its name.',
    )
  return new Map(members.map(({ key, value }) => [pascalize(key!), value]))
}

function returnedBy({ body }: FunctionNode): Node | undefined {
  const last = body.type === 'BlockStatement' ? body.body.find(hasReturn) : undefined
  const value = body.type === 'BlockStatement' ? last?.type === 'ReturnStatement' && last.argument : body
  return value ? withoutCasts(value) : undefined
}

/** The objects whose members are read one by one: some options, and what `setup()` spreads from outside its story. */
function objectsReadByMember({ scripts }: CsfModule, fn: FunctionNode, options: Render['options']): Node[] {
  const setup = options.has('setup') && constantBehind(scripts, options.get('setup')!)
  const members = setup && isFunction(setup) ? partsOfFunction(setup, 'setup()').members : []
  const isLiteralOfFile = (it: Node) =>
    !isLocalOf(fn, it) && constantBehind(scripts, it).type === 'ObjectExpression'
  return [
    ...['components', 'directives', 'methods', 'computed', 'watch'].flatMap((it) => options.get(it) ?? []),
    ...members.flatMap(({ key, value }) => (!key && isLiteralOfFile(value) ? value : [])),
  ]
}

function componentOf(
  { source, scripts, objects }: CsfModule,
  fn: FunctionNode,
  written: Node | undefined,
): ComponentObject | undefined {
  const isName = written?.type === 'Identifier'
  let node = isName && !isLocalOf(fn, written) ? constantBehind(scripts, written) : written
  if (node && scripts.callsVue(node, 'defineComponent')) node = node.arguments[0]
  const found = objects.find((it) => it.node === node)
  if (found && isName) return Object(fn.body).body?.length > 1 ? undefined : found
  if (found) return { ...found, ancestors: found.ancestors.slice(found.ancestors.indexOf(fn)), render: fn }
  const inner = objects.find((it) => it.ancestors.includes(fn))
  if (inner)
    leave(
      source,
      inner.node,
      'This component is not simply what its render function returns.',
      'Return one object, at the end of the function.',
    )
}

function assertNothingIsLost(
  { source, scripts }: CsfModule,
  fn: FunctionNode,
  object: ComponentObject,
  setup: Setup,
): void {
  const kept = setup.statements.flatMap(({ code }) => code.filter(isExcerpt)).map(({ node }) => node)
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

  const replaced = referencesIn(fn.body).find((it) => it.name === Object(fn.params[0]).name && isReplaced(it))
  if (replaced)
    leave(
      source,
      replaced.node,
      'The markup would not see this new value of the args.',
      'Give it a name of its own.',
    )

  // Vue makes the component the `this` of a function from `setup()`, and of the file's `toggle` in `methods: { toggle }`.
  const values = [
    ...kept.filter(({ type }) => type === 'FunctionDeclaration'),
    ...setup.variables.flatMap(({ value }) => value ?? []),
    ...setup.members.flatMap(({ node }) => node ?? []),
    ...referencesIn(object.node).map(({ node }) => constantBehind(scripts, node)),
  ]
  const [use] = values.filter(isFunction).flatMap(({ body }) => outerThisIn(body))
  const fix = 'Use the value’s own name, or write the function in the component’s methods.'
  if (use) leave(source, use, 'A story uses this function, which reads “this”.', fix)
}

/** Storybook calls a render function for each change of args or globals, so `store.user = args.user` follows Controls there. */
function assertMayRunOnce(source: SourceText, { params, body }: FunctionNode): void {
  const changing = params.flatMap(namesInPattern)
  for (const statement of body.type === 'BlockStatement' ? body.body : []) {
    if (hasReturn(statement)) return
    if (!referencesIn(statement).some((it) => !it.isDeferred && changing.includes(it.name))) continue
    if (!statement.type.endsWith('Declaration'))
      leave(
        source,
        statement,
        'Storybook runs this statement again when args or globals change, and a story file would run it once.',
        'Move it into setup(), as a computed() or a watchEffect() if it should follow them.',
      )
    changing.push(...declaredIn(statement).map(({ name }) => name))
  }
}

function assertNeedsNoOwnComponent(
  { source, scripts }: CsfModule,
  fn: FunctionNode,
  options: Render['options'],
): void {
  const hook = referencesIn(fn).find(({ name }) => /^use[A-Z]/.test(storybookExport(scripts, name) ?? ''))
  if (hook)
    leave(
      source,
      hook.node,
      `${hook.name}() only works in a render function or a decorator.`,
      'Convert this story by hand: its markup can write to args, as in v-model="args.value".',
    )
  const forced = [fn, ...options.values()]
    .flatMap((it) => nodesIn(constantBehind(scripts, it)))
    .find((it) => memberKey(it) === '$forceUpdate')
  if (forced)
    leave(
      source,
      forced,
      'This needs the story’s own component to update, and in a story file its markup is a slot of another.',
      'Make that state reactive, or move the story into a component.',
    )
  const inherits = options.get('inheritAttrs')
  if (inherits && !(inherits.type === 'BooleanLiteral' && inherits.value))
    leave(
      source,
      inherits,
      'A story in a story file has no inheritAttrs of its own.',
      'Remove it, unless a decorator puts attributes on <story>.',
    )
}

function contextParameter(
  source: SourceText,
  { params: [, second] }: FunctionNode,
  captured: string[],
): string | undefined {
  if (captured.length === 0) return
  const stray = captured.find((name) => !second || !namesInPattern(second).includes(name))
  if (stray) leave(source, second ?? 0, `“${stray}” means two things in this story.`, 'Rename one of them.')
  if (second!.type !== 'ObjectPattern') return captured[0]
  const hasRest = second!.properties.some(({ type }) => type === 'RestElement')
  const needed = second!.properties.filter(
    (it) => hasRest || namesInPattern(Object(it).value).some((name) => captured.includes(name)),
  )
  return `{ ${needed.map((it) => source.slice(rangeOfNode(it))).join(', ')} }`
}

/** The tags of templates that change at most indentation and escapes. */
const PLAIN_TAG = /^(html|vue|dedent|outdent|stripIndents?|String\.raw)$/

function assertTagChangesNothing(
  file: SourceText,
  template: Node,
  { source, nodes, range }: StringTemplate,
): void {
  if (template.type !== 'TaggedTemplateExpression') return
  const tag = file.slice(rangeOfNode(template.tag))
  const hasEscape = template.quasi.quasis.some(({ value }) => value.raw !== value.cooked)
  const showsIndentation = markupCode(source, nodes, range, []).includes(KEPT_BREAK)
  if (!PLAIN_TAG.test(tag) || hasEscape || showsIndentation)
    leave(
      file,
      template,
      `${tag} may change the text of this template.`,
      'Write the text that it gives, with no tag.',
    )
}

function readMarkup(file: SourceText, template: Node, text: string): StringTemplate {
  const markup = readStringTemplate(file, { start: template.start! + 1, end: template.end! - 1 }, text)
  const { source, nodes } = markup
  if (nodes.every(isBlank)) leave(file, template, 'This template is empty.', 'Give the story some markup.')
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
