import { refuse } from '../../../contract/refusal'
import type { MarkupPlan } from '../../../contract/usage-plan'
import { isAllArgs, type AliasLookup } from '../../model/aliases'
import type { Example } from '../../model/example'
import { rangeOf } from '../../sfc/parse-sfc'
import type { TemplateReference } from '../../sfc/template'
import { firstKeyOf } from '../markup/alias-uses'
import { planMarkup } from '../markup/markup'
import type { Planner } from '../planner'
import { Spans, type CodeEdit } from '../spans'
import { withoutIdleWatchers } from './idle-watchers'
import { NeedsAllArgs, SetupCode } from './setup-code'
import { MarkupNames, markupRename } from './setup-markup'
import { placeMembers, type SetupParts, type StateMembers } from './setup-members'
import { SetupScope } from './setup-scope'
import { SetupStatements } from './setup-statements'
import { assertCopiesHold, assertListsStay, assertWritesRepeat } from './setup-writes'

export interface SetupOptions {
  /** Whether markup that we cannot see may read any member. */
  mayReadAny?: boolean
  /** Whether to declare the args as one reactive object, and fill in none of them. */
  declaresArgs?: boolean
}

export interface SetupPlan extends StateMembers {
  body: MarkupPlan
  /** For a component's own template, the node of each name that it finds in the script. */
  visible: Map<string, number>
  /** Whether it has a statement that other code could notice. */
  acts: boolean
}

/**
 * Plans markup together with the setup whose members it reads. The setup's statements join `<script setup>`,
 * and `state.query` becomes `query`. Call it once the file's scripts are planned.
 */
export function planWithSetup(
  planner: Planner,
  example: Required<Example>,
  options: SetupOptions = {},
): SetupPlan {
  try {
    return plan(planner, example, options)
  } catch (error) {
    if (!(error instanceof NeedsAllArgs)) throw error
    if (example.markup.wired || options.declaresArgs)
      refuse('Its setup uses “args” as a whole. Read its members, as in args.size.')
    return plan(planner, example, { ...options, declaresArgs: true })
  }
}

function plan(planner: Planner, example: Required<Example>, options: SetupOptions): SetupPlan {
  const { markup } = example
  const { members, assets } = example.setup
  const names = new MarkupNames(markup, example.setup)
  const setup = withoutIdleWatchers(example, names)
  const scope = new SetupScope(planner, setup, names, options.declaresArgs)
  const code = new SetupCode(planner, scope)
  const lines = new SetupStatements(planner, scope, code)
  const parts = { scripts: planner.scripts, members, names, scope, lines }
  const keys = new Set([
    ...names.reads.map(({ key }) => key),
    ...members.flatMap(({ key }) =>
      key && (options.mayReadAny || (assets && names.all.has(key))) ? key : [],
    ),
  ])
  const placed = placeMembers(parts, keys, !!assets)
  // The Usage of a component's own template starts from the args as they were before its render function ran.
  if (!assets) assertWritesRepeat(parts)
  assertListsStay(parts, assets ? ['item', 'args'] : ['item'])
  assertCopiesHold(parts, placed.aliases, markup.aliasOf)

  const visible = new Map([...(assets ?? [])].map(([name, it]) => [name, scope.find(it ?? name)!.node]))
  const { body, aliasOf } = planBoundMarkup(planner, example, parts, placed, visible)
  code.share((arg) => names.references.some((it) => holdsArg(it, aliasOf, arg)))
  const takesAllArgs = names.references.some(
    ({ name, ancestors }) =>
      isAllArgs(aliasOf(name)) && ancestors.at(-1)?.type.endsWith('MemberExpression') === false,
  )
  // The script and the markup must agree on whether the args are one object.
  if (code.readsArgs && body.assigned?.includes('args')) throw new NeedsAllArgs()
  if (takesAllArgs && (code.assigned.size > 0 || code.mutates)) throw new NeedsAllArgs()

  const assigned = [...new Set([...(body.assigned ?? []), ...code.assigned])]
  for (const [key, { name, node }] of placed.locals) if (key === name) visible.set(key, node)
  for (const [key, alias] of placed.aliases)
    if (scope.declaredCodeOf(alias) === key) visible.set(key, scope.args!.node)
  return {
    ...placed,
    visible,
    acts: lines.acts,
    body: {
      ...body,
      setup: [{ items: lines.lines, join: '\n', trims: true }, ...scope.guards()],
      needs: [...body.needs, ...lines.needs],
      locals: [...(body.locals ?? []), ...scope.names],
      assigned: assigned.length > 0 ? assigned : undefined,
      mutates: body.mutates || code.mutates || undefined,
    },
  }
}

/** Whether a name in markup may get hold of an arg's value. */
function holdsArg(reference: TemplateReference, aliasOf: AliasLookup, arg: string): boolean {
  const { name, directive, ancestors } = reference
  const alias = aliasOf(name)
  // A spread makes state of each object that it prints, and prints none that a `v-model` replaces.
  if (directive?.name === 'bind' && !directive.arg && isAllArgs(alias) && !ancestors[0]) return false
  const [root, key = firstKeyOf(reference) ?? arg] = typeof alias === 'object' ? alias.path : []
  return root === 'args' && key === arg
}

/** Plans the markup with each name pointed at what it is in Usage: a name of the script, or a value to fill in. */
function planBoundMarkup(
  planner: Planner,
  { markup, setup: { assets } }: Required<Example>,
  { names, scope, lines }: SetupParts,
  { aliases, locals }: StateMembers,
  assetNodes: Map<string, number>,
) {
  const { graph, scripts } = planner
  const nodes = new Map<string, number>()
  const edits: CodeEdit[] = []
  const aliasOf: AliasLookup = (name) =>
    nodes.has(name) ? undefined : (aliases.get(name) ?? markup.aliasOf(name))
  for (const [reference, code] of names.references.map(
    (it) => [it, scope.declaredCodeOf(aliasOf(it.name))] as const,
  )) {
    if (!code) continue
    edits.push(...markupRename(reference, reference.range, code))
    nodes.set(reference.name, scope.args!.node)
  }
  for (const { key, reference, range } of names.reads) {
    const local = locals.get(key)
    if (!local) continue
    edits.push(...markupRename(reference, range, local.name))
    // Several members share the name `state`, so the markup's need of that name cannot tell them apart.
    if (!assets) lines.needs.push(local.node)
    nodes.set(reference.name, local.node)
  }
  if (assets) {
    for (const [name, node] of assetNodes) {
      if (nodes.has(name) && names.all.has(name)) lines.needs.push(node)
      else nodes.set(name, node)
    }
    for (const value of names.refs) {
      const local = locals.get(value.content)
      if (!local) continue
      edits.push({ ...rangeOf(value), code: [`"${local.name}"`] })
      nodes.set(value.content, local.node)
    }
    // A component's template sees only its members and its assets, so no other name may reach the file's.
    for (const name of names.all)
      if (!nodes.has(name) && !aliasOf(name)) nodes.set(name, scope.reserve(name).node)
  }

  const { source } = markup
  const spans = source === planner.source ? planner.spans : new Spans(source, { writesOut: true })
  const body = planMarkup(
    { ...planner, source, spans: spans.withEdits(edits) },
    { ...markup, aliasOf },
    {
      nodeOf: (name) => nodes.get(name) ?? graph.named(name),
      binds: (name) => assets?.has(name) ?? scripts.binds(name),
    },
  )
  return { body, aliasOf }
}
