// Keeps the meaning that Storybook 6 gave to the fields of a page.
import type { Args, ArgTypes, Globals, Parameters } from 'storybook/internal/types'
import { defaultArgs, translateArgTypes } from './arg-types'
import { globalsOf, translateParameters, warnOfRetiredParameters } from './parameters'

interface Annotations {
  args?: Args
  argTypes?: ArgTypes
  parameters?: Parameters
  globals?: Globals
  decorators?: unknown[]
}

/** Translates the fields of a page's meta and stories in place, since their render functions refer to those objects. */
export function fromStorybook6<
  File extends { meta: Annotations & { title: string }; stories: (Annotations & { name: string })[] },
>(file: File): File {
  const { meta, stories } = file
  // An arg of the meta wins over a story's `defaultValue`, so the stories go first.
  for (const story of stories) translate(story, story.name, meta.args)
  translate(meta, meta.title)
  return file
}

function translate(fields: Annotations, owner: string, inherited: Args = {}): void {
  const { args, argTypes, parameters, globals, decorators } = fields
  const defaults = Object.entries(defaultArgs(argTypes)).filter(([name]) => !(name in inherited))
  warnOfRetiredParameters(parameters, owner)
  Object.assign(fields, {
    args: { ...Object.fromEntries(defaults), ...args },
    argTypes: translateArgTypes(argTypes),
    parameters: translateParameters(parameters),
    globals: { ...globalsOf(parameters), ...globals },
    decorators: decorators?.map(takingText),
  })
}

/** A decorator could return its template as text, as a story could: `() => '<div><story /></div>'`. */
function takingText(decorator: unknown): unknown {
  if (typeof decorator !== 'function') return decorator
  return (...parameters: unknown[]) => {
    const result = decorator(...parameters)
    return typeof result === 'string' ? { template: result } : result
  }
}
