import { basename, extname } from 'node:path'
import { mergeDocgen, type Docgen } from '../../contract/docgen'
import type { ProjectModules } from '../project-modules'
import type { Origin } from '../static-module'
import { Declarations } from './declared'
import { describeComponent } from './describe'
import { docsAbove } from './doc-comments'

/** Describes a component of the project, which is an SFC or an object of options in a script. */
export async function describeDefinition(
  project: ProjectModules,
  definition: Origin | undefined,
): Promise<Docgen | undefined> {
  if (definition?.kind === 'sfc')
    return (await describeComponent(definition.home.source.text, definition.home.path, 'all')).info
  if (definition?.kind !== 'code') return
  const { home: module, node } = definition
  const { props, events, isPartial } = new Declarations(project).readOptions(module, definition)
  if (isPartial && props.length + events.length === 0) return
  const statement = module.statements.find(({ start, end }) => start! <= node.start! && node.end! <= end!)
  const known = { displayName: basename(module.path, extname(module.path)), ...docsAbove(statement) }
  return mergeDocgen(known, { props, events })
}
