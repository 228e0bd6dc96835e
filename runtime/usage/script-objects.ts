// An arg may be an object that the script has too, as `options[1]` is after `picked = ref(options[1])`. A literal in its
// place would be another object, and a component that compares the two would show nothing chosen.
import { isObject } from '@vue/shared'
import { isPart, membersOfPart } from '../../contract/import-table'
import { accessCode, isName, isPrimitive, primitiveCode } from '../../contract/literal-code'
import { readUserValue } from '../../contract/refusal'
import { ALWAYS, type FilePlan, type MarkupPlan } from '../../contract/usage-plan'
import { isPlainData, storedMembers } from '../render/plain-data'
import { isOnlySpy } from '../storybook/spies'
import type { PrintInput } from './print-input'

/** A top-level name, and the code that reads an object from there: `form` and `.options[1]`. */
export type Path = [name: string, access: string]

/** All passes over one Usage share what a function finds, since values may be large. */
function oncePerUsage<Result>(find: (input: PrintInput) => Result): (input: PrintInput) => Result {
  const results = new WeakMap<PrintInput, Result>()
  return (input) => results.get(input) ?? results.set(input, find(input)).get(input)!
}

/** The script's values that the markup can name. Names that start with `vueSfc` are generated for a prose page. */
export const visibleBindings = oncePerUsage(({ plan, bindings, body }) => {
  // Storybook resets a spy before each story. Its declaration then says something else than it does.
  const isReset = (name: string) => plan.configuredSpies?.includes(name) && isOnlySpy(bindings[name])
  const isVisible = (name: string) => !body.locals?.includes(name) && !/^vueSfc/i.test(name) && !isReset(name)
  return new Map(Object.entries(bindings).filter(([name]) => isVisible(name)))
})

/** The objects that the story's markup or script can reach without args. */
export const objectsOfStory = oncePerUsage((input) => pathsFrom(input, namesReadBy(input)))

/** The objects in all the values that the script has names for. A path into `{ args, render }` would bring in all of a story. */
export const objectsOfFile = oncePerUsage((input) =>
  pathsFrom(
    input,
    Object.keys(input.bindings).filter((name) => !('render' in Object(input.bindings[name]))),
  ),
)

/** The items and members of named values that read better by their path, such as `rows[2]` and `icons.star`. */
export const namedMembers = oncePerUsage((input) => {
  const paths = new Map<unknown, Path>()
  for (const [name, owner] of visibleBindings(input)) {
    for (const [key, member] of isObject(owner) ? readUserValue(() => Object.entries(owner)) : []) {
      // Data inside an object, which is often a set of args, reads better written out.
      if (Array.isArray(owner) || (isName(key) && !isPlainData(member)))
        paths.set(member, [name, accessCode(key)])
    }
  }
  return paths
})

/** The objects that args hold in more than one place, each with the names of the args that lead to it. */
export const sharedObjects = oncePerUsage(({ roots }) => {
  const firstHolders = new Map<unknown, string>()
  const shared = new Map<unknown, Set<string>>()
  for (const [name, arg] of Object.entries(roots.args)) {
    const unvisited = [arg]
    while (unvisited.length > 0) {
      const value = unvisited.pop()
      const first = firstHolders.get(value)
      if (first !== undefined) shared.set(value, (shared.get(value) ?? new Set([first])).add(name))
      else if (isPlainData(value)) {
        firstHolders.set(value, name)
        for (const [, member] of storedMembers(value)) if (typeof member === 'object') unvisited.push(member)
      }
    }
  }
  return shared
})

/** The values of the args that are or hold one of the story's objects. */
export const argsSharedWithStory = oncePerUsage((input) => {
  const objects = objectsOfStory(input)
  const isShared = (value: unknown) => somePart(value, (part) => objects.has(part), containersIn)
  return new Set(objects.size > 0 ? Object.values(input.roots.args).filter(isShared) : [])
})

/** The names that Usage keeps for its markup and its script, whatever the args are. */
export const namesReadBy = ({ plan, body }: Pick<PrintInput, 'plan' | 'body'>): string[] =>
  namesNeededBy(plan, [ALWAYS, ...needsIn(body)])

/** The names of some nodes of a plan's graph, and of all that these need. */
export function namesNeededBy(
  { names, needs }: Pick<FilePlan, 'names' | 'needs'>,
  start: number[],
): string[] {
  const nodes = new Set(start)
  // The set grows while it is visited.
  for (const node of nodes) for (const next of needs[node] ?? []) nodes.add(next)
  return [...nodes].map((node) => names[node]!)
}

/** Each branch and each term of a plan lists its own needs. */
const needsIn = (piece: MarkupPlan | object): number[] =>
  Object.entries(piece).flatMap(([key, it]) =>
    key === 'needs' ? (it ?? []) : isObject(it) ? needsIn(it) : [],
  )

function pathsFrom(input: PrintInput, names: string[]): Map<unknown, Path> {
  const paths = new Map<unknown, Path>()
  for (const name of names) {
    const value = visibleBindings(input).get(name)
    if (isContainer(value)) paths.set(value, [name, ''])
  }
  // The map grows while it is visited, so each object gets its shortest path.
  for (const [owner, [name, access]] of paths) {
    for (const [step, member] of containersIn(owner))
      if (!paths.has(member)) paths.set(member, [name, access + step])
  }
  return paths
}

/** Whether a value passes a test, or one of its parts does at any depth. */
export function somePart(
  value: unknown,
  test: (part: unknown) => boolean,
  inside = (part: unknown) => (isPlainData(part) ? storedMembers(part) : []),
): boolean {
  const parts = new Set([value])
  // The set grows while it is visited.
  for (const part of parts) {
    if (test(part)) return true
    for (const [, member] of inside(part)) parts.add(member)
  }
  return false
}

export const isContainer = (value: unknown) =>
  isPlainData(value) || value instanceof Map || value instanceof Set

/** The objects in a list, a map or an object literal, each with the code that reads it. */
function containersIn(owner: unknown): [access: string, member: unknown][] {
  if (owner instanceof Map)
    return [...owner]
      .filter(([key, member]) => isPrimitive(key) && isContainer(member))
      .map(([key, member]) => [`.get(${primitiveCode(key)})`, member])
  if (!isPlainData(owner)) return []
  return (isPart(owner) ? Object.entries(membersOfPart(owner)) : storedMembers(owner))
    .filter(([, member]) => isContainer(member))
    .map(([key, member]) => [accessCode(key), member])
}
