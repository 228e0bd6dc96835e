import { combineParameters } from 'storybook/internal/preview-api'
import type { Globals, Parameters } from 'storybook/internal/types'
import { VueSfcError } from '../../contract/error'
import { hasFeature } from '../storybook/preview-globals'

const SOURCE_STATES: Record<string, string> = { open: 'shown', closed: 'hidden', none: 'none' }
/** The addons that Storybook 6 also turned off with `disabled`. */
const ADDONS = ['a11y', 'actions', 'backgrounds', 'controls', 'viewport']

/** Gives each parameter that Storybook has renamed since 6 its new name too. A new name that the page sets wins. */
export function translateParameters(parameters: Parameters = {}): Parameters {
  const { docs, notes, info, jsx, grid, componentSubtitle, backgrounds, viewport } = parameters
  const renamed: [path: string, value: unknown][] = [
    ['docs.story.inline', docs?.inlineStories],
    ['docs.story.iframeHeight', docs?.iframeHeight],
    ['docs.source.transform', docs?.source?.transformSource ?? docs?.transformSource ?? jsx?.transformSource],
    ['docs.canvas.sourceState', SOURCE_STATES[docs?.source?.state]],
    ['docs.subtitle', componentSubtitle],
    ['docs.description.story', docs?.storyDescription],
    ['docs.description.component', textOf(notes) ?? textOf(info)],
    ['backgrounds.grid.cellSize', grid?.cellSize],
    ['backgrounds.options', backgroundsAreGlobals() ? backgroundOptions(backgrounds?.values) : undefined],
    ['viewport.options', viewportIsGlobal() ? viewport?.viewports : undefined],
    ...ADDONS.map((name): [string, unknown] => [`${name}.disable`, parameters[name]?.disabled]),
  ]
  const additions = renamed
    .filter(([, value]) => value !== undefined)
    .map(
      ([path, value]) => path.split('.').reduceRight((inner, key) => ({ [key]: inner }), value) as Parameters,
    )
  return additions.length > 0 ? combineParameters(...additions, parameters) : parameters
}

/** The background and the viewport that a story starts with, which Storybook takes from globals since 9. */
export function globalsOf({ backgrounds, viewport }: Parameters = {}): Globals {
  const background = backgroundsAreGlobals() && backgrounds?.default
  const size = viewportIsGlobal() && viewport?.defaultViewport
  return {
    ...(background && { backgrounds: { value: backgroundKey(background) } }),
    ...(size && { viewport: { value: size, isRotated: viewport.defaultOrientation === 'landscape' } }),
  }
}

/** Warns of the parameters that have no successor which we could set. */
export function warnOfRetiredParameters({ passArgsFirst, actions }: Parameters = {}, owner: string): void {
  const warn = (name: string, fix: string) =>
    console.warn(
      new VueSfcError('IGNORED_FIELD', `Storybook no longer reads ${name} of "${owner}".`, fix).message,
    )
  if (passArgsFirst === false) warn('passArgsFirst', 'Write the story function as (args, context) => …')
  if (actions?.handles)
    warn('actions.handles', "Add Storybook's decorator withActions, if it is not there yet.")
}

// Storybook 8.6 has both forms behind flags. From 9 on, these addons are features, and have only the new form.
const backgroundsAreGlobals = () => hasFeature('backgrounds') || hasFeature('backgroundsStoryGlobals')
const viewportIsGlobal = () => hasFeature('viewport') || hasFeature('viewportStoryGlobals')

/** The key that `storybook upgrade` gives a background of the preview, which a page may name as its default. */
const backgroundKey = (name: string) => name.toLowerCase().replace(/\s+/g, '_')

const backgroundOptions = (values: unknown) =>
  Array.isArray(values)
    ? Object.fromEntries(values.map((it) => [backgroundKey(String(it.name)), it]))
    : undefined

function textOf(note: unknown): string | undefined {
  const text = typeof note === 'string' ? note : (Object(note).markdown ?? Object(note).text)
  return typeof text === 'string' ? text : undefined
}
