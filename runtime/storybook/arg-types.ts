import { isPlainObject, looseEqual } from '@vue/shared'
import { combineParameters } from 'storybook/internal/preview-api'
import type { StoryContextForEnhancers, StrictArgTypes } from 'storybook/internal/types'
import { camelize, toHandlerKey, type Component } from 'vue'
import { betterControl, type Row } from '../controls/better-control'
import { rowsOf, type ComponentRows, type ExtractRows } from '../controls/component-rows'
import {
  choiceOfNumbers,
  coveringServerRow,
  HIDDEN_ROW,
  keepingServerRow,
  serverKnowsBetter,
} from '../controls/server-rows'
import { isComponent } from '../render/component-identity'
import { hintsIn, type Hints } from '../render/enhancer-hints'
import { hasDocgenServer, isDocgenOff } from './preview-globals'

type Rows = Record<string, Row>

/**
 * Infers the Controls of a story of ours. Storybook would go by the docgen of the meta's component alone. We go by the
 * component that the story's args reach, add what only that running component shows, and pick better controls.
 */
export function inferControls(context: StoryContextForEnhancers): StrictArgTypes {
  const { argTypes, component, initialArgs, parameters } = context
  const hints = hintsIn(parameters)
  const extract: ExtractRows | undefined = parameters.docs?.extractArgTypes
  if (!hints || !extract || isDocgenOff()) return argTypes

  // The renderer's enhancer runs before this one, except under our framework.
  const written = withoutEqual(argTypes, (component && extract(component)) || {}) as Rows
  const { rows, props, fromServer } = inferredRows(context, hints, extract)
  for (const name of Object.keys({ ...initialArgs, ...rows })) {
    const [row = {}, own = {}, prop] = [rows[name], written[name], props.get(name)]
    const isServers = fromServer.has(name)
    const hasOwnControl = ['control', 'options', 'mapping', 'type'].some((field) => field in own)
    const better = hasOwnControl ? undefined : betterControl(row, prop, initialArgs[name])
    const isInert = !hasOwnControl && !mayChangeStory(context, hints, name, row)
    rows[name] = combineParameters(
      isServers ? keepingServerRow(row) : row,
      isServers && serverKnowsBetter(prop, better) ? choiceOfNumbers(row) : better,
      isInert && !row.control ? { control: false } : undefined,
    )
  }

  // `onClick: fn()` is the listener of an event that has a row already.
  const events = Object.keys(rows).filter((name) => rows[name]!.table?.category === 'events')
  for (const listener of events.map((name) => toHandlerKey(camelize(name))))
    if (listener in initialArgs && !rows[listener]?.table && !written[listener]) rows[listener] = HIDDEN_ROW

  // Where the renderer's enhancer comes later, it must not bring back the rows of a component that was replaced.
  parameters.docs = {
    ...parameters.docs,
    extractArgTypes: (it: unknown) => (it === component ? rows : extract(it)),
  }
  return combineParameters(rows, written) as StrictArgTypes
}

/** The rows of the components that have to do with a story. The server has better rows for the names in `fromServer`. */
function inferredRows(
  { component, initialArgs }: StoryContextForEnhancers,
  hints: Hints,
  extract: ExtractRows,
) {
  const own = hints.component ?? component
  const titled = hints.titleComponent === undefined ? component : hints.titleComponent
  const served = hasDocgenServer() ? titled : undefined
  const tableOf = (it: unknown): ComponentRows =>
    isComponent(it) ? rowsOf(it as Component, extract) : { rows: {}, props: new Map() }

  const rows: Rows = {}
  const props: ComponentRows['props'] = new Map()
  const fromServer = new Set<string>()
  const servedNames = own === served ? [] : Object.keys(tableOf(served).rows)
  const replacedNames =
    hints.replacesComponent && own !== component ? Object.keys(tableOf(component).rows) : []
  for (const name of [...servedNames, ...replacedNames]) {
    // A story takes an inherited arg off its own component by setting it to `undefined`.
    const isListed = servedNames.includes(name) || name in initialArgs
    if (isListed && initialArgs[name] === undefined && !hints.declared?.[name]) rows[name] = HIDDEN_ROW
  }
  for (const source of new Set([hints.replacesComponent ? own : component, own])) {
    const table = tableOf(source)
    for (const [name, row] of Object.entries(table.rows)) {
      rows[name] = source !== served && servedNames.includes(name) ? coveringServerRow(row) : row
      if (source === served) fromServer.add(name)
      else fromServer.delete(name)
    }
    for (const [name, prop] of table.props) props.set(name, prop)
  }
  return { rows, props, fromServer }
}

function mayChangeStory(context: StoryContextForEnhancers, hints: Hints, name: string, row: Row): boolean {
  if (!hints.reach || hints.reach(name, row.table?.category === 'slots')) return true
  // An arg that the user gave a value may be meant for a decorator or a loader.
  return name in context.initialArgs && (!row.table || hints.hasArgHooks !== false)
}

/** The parts of `all` that differ from `base`, which Storybook has merged into it. */
function withoutEqual(all: object, base: object): object {
  const entries = Object.entries(all).flatMap(([key, value]) => {
    const other: unknown = Reflect.get(base, key)
    if (!isPlainObject(value) || !isPlainObject(other)) return looseEqual(value, other) ? [] : [[key, value]]
    const rest = withoutEqual(value, other)
    return Object.keys(rest).length > 0 ? [[key, rest]] : []
  })
  return Object.fromEntries(entries)
}

/** A docs page lists the props of a file's first story. If that story ignores args, keep the rows but disable their controls. */
export function keepDocsTable(context: StoryContextForEnhancers): StrictArgTypes {
  const { argTypes, initialArgs, parameters, tags } = context
  const hints = hintsIn(parameters)
  if (!hints?.isPrimaryWithoutArgs || !(tags.includes('autodocs') || parameters.vueSfc.loadPage))
    return argTypes

  parameters.controls = { ...parameters.controls, include: undefined }
  const names = Object.keys({ ...initialArgs, ...argTypes }).filter((name) => !hints.declared?.[name])
  return combineParameters(
    argTypes,
    Object.fromEntries(names.map((name) => [name, { control: { disable: true } }])),
  )
}
