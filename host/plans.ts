// Usage is planned only for a reader. A module holds the address of its plan, and this file knows what each address is
// made from. The dev server plans when the preview asks, and a build when the bundler is done.
import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { LRUCache } from 'lru-cache'
import { vueOptionsKey } from '../compiler/sfc/vue-options'
import type { SourceText } from '../compiler/text/source-text'
import type { CompileOptions } from '../contract/compile-options'
import type { ShownFile } from '../contract/messages'
import { PLAN_FOLDER } from '../contract/plan-link'
import { PACKAGE } from '../contract/public-names'
import { logBug } from '../contract/refusal'
import { planInput, type PlanInput, type Plans } from './plan-input'

const ADDRESS = RegExp(`${PLAN_FOLDER}/[\\da-f]{16}\\.json`, 'g')
const MAX_CHARACTERS = 20_000_000

/** A browser keeps a plan by its address, and another release may write plans in another form. */
const { version } = JSON.parse(readFileSync(require.resolve(`${PACKAGE}/package.json`), 'utf8'))

export function addressOf(input: PlanInput): string {
  const hash = createHash('sha1').update(JSON.stringify([version, vueOptionsKey(), input]))
  return `${PLAN_FOLDER}/${hash.digest('hex').slice(0, 16)}.json`
}

const inputs = new Map<string, PlanInput>()
const newestAddresses = new Map<string, string>()

/** Makes a plan available in place of the one for the file's last version, and returns its address. */
export function offerPlan(input: PlanInput, address = addressOf(input)): string {
  const file = `${input.kind} ${input.path}`
  inputs.delete(newestAddresses.get(file)!)
  newestAddresses.set(file, address)
  inputs.set(address, input)
  return address
}

export const isOffered = (address: string): boolean => inputs.has(address)

const plans = new LRUCache<string, string>({
  maxSize: MAX_CHARACTERS,
  sizeCalculation: (json) => json.length,
})

/** A plan's JSON. A file is planned once for the preview and the components manifest. */
export function planJson(input: PlanInput, address = addressOf(input)): string {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- A dev server shows stories without it.
  const { makePlan } = require('./make-plan') as typeof import('./make-plan')
  const json = plans.get(address) ?? JSON.stringify(makePlan(input))
  plans.set(address, json)
  return json
}

export const planFor = <Kind extends keyof Plans>(
  kind: Kind,
  source: SourceText,
  compile: CompileOptions,
  files?: ShownFile[],
): Plans[Kind] => JSON.parse(planJson(planInput(kind, source, compile, files)))

/** The text of the file at an address, if a module has been given that address. */
export function planFileAt(address: string): string | undefined {
  const input = inputs.get(address)
  try {
    return input && planJson(input, address)
  } catch (error) {
    logBug(error, input!.path)
  }
}

/** The plans that a build's scripts link to. That of a module which the bundler has dropped is not among them. */
export function planFilesFor(scripts: string[]): { address: string; text: string }[] {
  return [...new Set(scripts.flatMap((code) => code.match(ADDRESS) ?? []))].flatMap((address) => {
    const text = planFileAt(address)
    return text ? { address, text } : []
  })
}
