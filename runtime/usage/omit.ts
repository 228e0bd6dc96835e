import { refuse } from '../../contract/refusal'
import type { Args, Context } from '../render/render-context'

/** The args that `parameters.vueSfc.omit` keeps out of Usage. */
export function omittedArgs({ parameters }: Partial<Pick<Context, 'parameters'>>): string[] {
  const { omit = [] } = parameters?.vueSfc ?? {}
  if (!Array.isArray(omit) || omit.some((name) => typeof name !== 'string'))
    refuse("Its parameters.vueSfc.omit is not a list of names, such as ['onFocus'].")
  return omit
}

export const withoutArgs = (args: Args, names: string[] = []): Args =>
  Object.fromEntries(Object.entries(args).filter(([name]) => !names.includes(name)))

/** For the panel's note, a phrase for each omitted arg that the story has. */
export const omitPhrases = (args: Args, omit: string[]): string[] =>
  omit.filter((name) => args[name] !== undefined).map((name) => `the arg “${name}”`)
