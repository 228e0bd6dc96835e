import type { ReadImports } from '../../contract/import-table'
import type { StorySource } from '../../contract/messages'
import { PLAN_FOLDER, type PlanLink } from '../../contract/plan-link'

/** What a rendered story has of its code. All that only a reader needs is fetched by `load`. */
export interface StoryCode {
  /** The imports of the story's files, unless it cannot be edited. Relative paths in Usage start from the first file. */
  imports: ReadImports[]
  /** The compiled SFC that has the styles of its Usage. */
  sfc?: object
  load(): Promise<StorySource>
}

/** The code of a story that has nothing to fetch, and nothing to edit. */
export const fixedCode = (source: StorySource): StoryCode => ({ imports: [], load: async () => source })

/** The same files, with a reason in place of Usage. */
export const withoutUsage = (code: StoryCode, reason: string): StoryCode => ({
  imports: [],
  load: () => code.load().then((it) => (it.kind === 'sfc' ? { ...it, usage: { reason } } : it)),
})

/** The standalone SFC that an edit starts from. Where no args reach a component, that is its file. */
export function editableText({ imports }: StoryCode, source: StorySource): string | undefined {
  if (imports.length === 0 || source.kind !== 'sfc') return
  if (!source.usage) return source.files[0]!.text
  return 'code' in source.usage ? source.usage.code : undefined
}

const NOT_LOADED = 'PlanNotLoaded'

/** Loads a story's code. A plan that does not arrive gives a source that says so. */
export const loadSource = (code: StoryCode): Promise<StorySource> =>
  code.load().catch((error: Error) => {
    if (error.name !== NOT_LOADED) throw error
    return { kind: 'failed', reason: error.message }
  })

// A story may mock `fetch`, and its router may change the page's address.
const { fetch, location } = globalThis
const page = location?.href

const plans = new WeakMap<object, Promise<unknown>>()

/** The plan that `owner` links to. It is fetched once, and again after a failure. */
export function loadPlan<Plan>(owner: object, link: PlanLink | undefined): Promise<Plan> {
  if (!plans.has(owner)) {
    const plan = readPlan(link).catch(({ message }: Error) => {
      plans.delete(owner)
      const reason = `Its code could not be loaded: ${message}. Check the connection, or reload the page.`
      throw Object.assign(new Error(reason), { name: NOT_LOADED })
    })
    plans.set(owner, plan)
  }
  return plans.get(owner) as Promise<Plan>
}

async function readPlan(link: PlanLink | undefined): Promise<unknown> {
  if (!link) throw new Error('a test has no code to show')
  if (!link.startsWith(PLAN_FOLDER)) return JSON.parse(link)
  const response = await fetch(new URL(link, page)).catch(() => undefined)
  if (!response) throw new Error('the server did not answer')
  // Some hosts answer with their start page for a file that they lack.
  const plan = response.ok && (await response.json().catch(() => undefined))
  if (!plan) throw new Error(`the server has no ${link}`)
  return plan
}
