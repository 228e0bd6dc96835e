import { statSync } from 'node:fs'
import { basename, extname } from 'node:path'
import { mergeDocgen } from '../../contract/docgen'
import type { ProjectModules } from '../../host/project-modules'
import type { Origin, StaticModule } from '../../host/static-module'
import { Declarations } from './declared'
import { describeComponent, type Description } from './describe'
import { docCommentOf } from './types'

const cache = new Map<string, { text: string; stamp: string; description: Description }>()

const stampOf = (files: string[]) =>
  files.map((file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs).join()

/** Describes an SFC once for each version of it and of its types. A dev server makes the whole manifest for each request. */
export async function describeSfcModule({ path, source: { text } }: StaticModule): Promise<Description> {
  const cached = cache.get(path)
  if (cached?.text === text && cached.stamp === stampOf(cached.description.files)) return cached.description
  const description = await describeComponent(text, path, {})
  cache.set(path, { text, description, stamp: stampOf(description.files) })
  return description
}

/** Describes a component of the project, which is an SFC or an object of options in a script. */
export async function describeDefinition(
  project: ProjectModules,
  definition: Origin | undefined,
): Promise<Description['info'] | undefined> {
  if (definition?.kind === 'sfc') return (await describeSfcModule(definition.module)).info
  if (definition?.kind !== 'expression') return
  const { module, node } = definition
  const { props, events, isPartial } = new Declarations(project).readOptions(module, node)
  if (isPartial && props.length + events.length === 0) return
  const statement = module.statements.find(({ start, end }) => start! <= node.start! && node.end! <= end!)
  const { description, tags } = statement ? docCommentOf(statement) : {}
  const known = { displayName: basename(module.path, extname(module.path)), description, tags: tags as never }
  return mergeDocgen(known, { props, events })
}
