import type { Function as FunctionNode } from '@babel/types'
import { refuse } from '../../contract/refusal'
import type { MarkupPlan } from '../../contract/usage-plan'
import { rangeOf } from '../sfc/parse-sfc'
import { declaredIn } from '../sfc/renaming'
import { partsOfFunction } from '../sfc/setup-function'
import { firstKeyOf } from './alias-uses'
import type { Alias, AliasLookup } from './aliases'
import { planMarkup, type MarkupRequest } from './markup'
import { mentionsIn } from './mentions'
import type { Planner } from './planner'
import { isAllArgs, nameOf, SetupArgs } from './setup-args'
import { NeedsAllArgs, SetupCode } from './setup-code'
import { MarkupNames, markupRename } from './setup-markup'
import { placeMembers, type SetupParts, type StateMembers } from './setup-members'
import { scopedPlanner, SetupScope } from './setup-scope'
import { SetupStatements } from './setup-statements'
import { assertCopiesHold, assertWritesRepeat } from './setup-writes'
import type { CodeEdit } from './spans'

export interface SetupRequest {
  /** A function of `(args, context)` in the planner's source. */
  setup: FunctionNode
  /** The name under which the script imports Vue's `reactive`: what `ImportPlanner.vue` gave. */
  reactive: string
  /** The same for `toRefs`. Only a function that may return something other than an object literal needs it. */
  toRefs?: string
  semicolon: string
  /** Values that the function reads from around it, and that the runtime fills in. */
  captured?: Map<string, Alias>
  /**
   * Set for a component's own template, which reads the members by their bare names and cannot see the script.
   * These are the names in the function's scope that it has as components and directives.
   */
  assets?: string[]
  /** The members that come from `data` or another option. Vue puts no element in those, whatever a `ref="…"` says. */
  optionKeys?: string[]
  /** Whether markup that we cannot see may read any member. */
  mayReadAny?: boolean
  /** Whether to declare the args as one reactive object, and fill in none of them. */
  declaresArgs?: boolean
}

export interface SetupPlan extends StateMembers {
  body: MarkupPlan
  /** For a component's own template, the node of each name that it finds in the script. */
  visible: Map<string, number>
}

/**
 * Plans markup together with the setup function whose state it reads. The function's body joins `<script setup>`,
 * and `state.query` becomes `query`. In `markup.aliasOf`, the state has the path `['state']`.
 * Call it once the file's scripts are planned.
 */
export function planWithSetup(planner: Planner, markup: MarkupRequest, request: SetupRequest): SetupPlan {
  try {
    return plan(planner, markup, request)
  } catch (error) {
    if (!(error instanceof NeedsAllArgs)) throw error
    if (markup.wired || request.declaresArgs)
      refuse('Its setup uses “args” as a whole. Read its members, as in args.size.')
    return plan(planner, markup, { ...request, declaresArgs: true })
  }
}

function plan(planner: Planner, markup: MarkupRequest, request: SetupRequest): SetupPlan {
  const { assets } = request
  const { setup, code } = readSetup(planner, markup, request)
  const { args, names, scope, lines, members } = setup
  if (request.declaresArgs) {
    const local = scope.add(
      'args',
      assets && !members.some((it) => it.key === 'args' && !args.aliasOf(it.value)) ? ['args'] : [],
    )
    args.declared = local.name
    lines.allArgs(local, request.reactive)
  }
  for (const statement of setup.statements) lines.statement(statement)
  const keys = new Set([
    ...names.reads.map(({ key }) => key),
    ...members.flatMap(({ key }) =>
      key && (request.mayReadAny || (assets && names.all.has(key))) ? key : [],
    ),
  ])
  const placed = placeMembers(setup, keys, !!assets)
  // A CSF story's Usage starts from the args as they were before its render function ran.
  if (!assets) assertWritesRepeat(setup)
  assertCopiesHold(setup, placed.aliases, markup.aliasOf)

  const { nodes, edits, aliasOf } = bindMarkup(planner, setup, placed, markup.aliasOf, assets)
  const scoped = scopedPlanner(planner, nodes, edits, assets)
  const body = planMarkup(scoped, { ...markup, aliasOf })
  const references = [...names.others, ...names.reads.map(({ reference }) => reference)]
  code.share((arg) =>
    references.some((it) => {
      // A spread makes state of each object that it prints, and prints none that a `v-model` replaces.
      if (
        it.directive?.name === 'bind' &&
        !it.directive.arg &&
        isAllArgs(aliasOf(it.name)) &&
        !it.ancestors[0]
      )
        return false
      const alias = aliasOf(it.name)
      const [root, key = firstKeyOf(it) ?? arg] = typeof alias === 'object' ? alias.path : []
      return root === 'args' && key === arg
    }),
  )
  const takesAllArgs = references.some(
    ({ name, ancestors }) =>
      isAllArgs(aliasOf(name)) && ancestors.at(-1)?.type.endsWith('MemberExpression') === false,
  )
  // The script and the markup must agree on whether the args are one object.
  if (code.readsArgs && body.assigned?.includes('args')) throw new NeedsAllArgs()
  if (takesAllArgs && (code.assigned.size > 0 || code.mutates)) throw new NeedsAllArgs()

  const assigned = [...new Set([...(body.assigned ?? []), ...code.assigned])]
  const visible = new Map(assets?.map((name) => [name, scope.nodeOf(name)]))
  for (const [key, { name, node }] of placed.locals) if (key === name) visible.set(key, node)
  // The args are always printed once they are declared, so any node will do.
  for (const [key, alias] of placed.aliases) if (args.codeOf(alias) === key) visible.set(key, lines.needs[0]!)
  return {
    ...placed,
    visible,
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

/** Takes the function apart, and gives each name that it declares a name in the script. */
function readSetup(planner: Planner, markup: MarkupRequest, request: SetupRequest) {
  const { scripts, source } = planner
  const { assets } = request
  const { members, statements: all } = partsOfFunction(request.setup, 'setup')
  const args = new SetupArgs(scripts, request.setup, all, request.captured)
  const statements = all.filter((it) => request.declaresArgs || !args.take(it))
  const names = new MarkupNames(source, markup, assets, request.optionKeys)
  const own = new Set(statements.flatMap(declaredIn).map(({ name }) => name))
  const outer = [
    ...mentionsIn(request.setup)
      .map(({ name }) => name)
      .filter((name) => !args.aliases.has(name)),
    ...(assets?.filter((name) => !own.has(name)) ?? [...names.all].filter((name) => !markup.aliasOf(name))),
  ]
  const scope = new SetupScope(planner, names, [...outer, 'ref', request.reactive])
  for (const name of own) {
    const keys = members.flatMap(({ key, value }) => (key && nameOf(value) === name ? key : []))
    scope.locals.set(name, assets?.includes(name) ? scope.reserve(name) : scope.add(name, keys))
  }
  const code = new SetupCode(
    planner,
    (name) => (args.codeOf(args.aliases.get(name)) ? undefined : args.aliases.get(name)),
    (name) => scope.locals.get(name)?.name ?? args.codeOf(args.aliases.get(name)),
  )
  const lines = new SetupStatements(planner, scope, code, request, (name) => args.aliases.has(name))
  return { setup: { scripts, members, statements, args, names, scope, lines }, code }
}

/** Points each name in the markup at what it is in Usage: a name of the script, or a value to fill in. */
function bindMarkup(
  { graph }: Planner,
  { args, names, scope, lines }: SetupParts,
  { aliases, locals }: StateMembers,
  outer: AliasLookup,
  assets?: string[],
) {
  const nodes = new Map<string, number>()
  const edits: CodeEdit[] = []
  const aliasOf: AliasLookup = (name) => (nodes.has(name) ? undefined : (aliases.get(name) ?? outer(name)))
  const references = [...names.others, ...names.reads.map(({ reference }) => reference)]
  for (const [reference, code] of references.map((it) => [it, args.codeOf(aliasOf(it.name))] as const)) {
    if (!code) continue
    edits.push(...markupRename(reference, reference.range, code))
    nodes.set(reference.name, graph.add())
  }
  for (const { key, reference, range } of names.reads) {
    const local = locals.get(key)
    if (!local) continue
    edits.push(...markupRename(reference, range, local.name))
    // Several members share the name `state`, so the markup's need of that name cannot tell them apart.
    if (!assets) lines.needs.push(local.node)
    nodes.set(reference.name, assets ? local.node : graph.add())
  }
  if (!assets) return { nodes, edits, aliasOf }

  for (const name of assets) {
    if (nodes.has(name) && names.all.has(name)) lines.needs.push(scope.nodeOf(name))
    else nodes.set(name, scope.nodeOf(name))
  }
  for (const value of names.refs) {
    const local = locals.get(value.content)
    if (local) edits.push({ ...rangeOf(value), code: [`"${local.name}"`] })
    if (local) nodes.set(value.content, local.node)
  }
  // A component's template sees only its members and its assets, so no other name may reach the file's.
  for (const name of names.all)
    if (!nodes.has(name) && !aliasOf(name)) nodes.set(name, scope.reserve(name).node)
  return { nodes, edits, aliasOf }
}
