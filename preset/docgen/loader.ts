import { readFile } from 'node:fs/promises'
import { normalize } from 'node:path'
import type { LoaderContext } from 'webpack'
import { DOCGEN_PROPERTY } from '../../contract/docgen'
import { attachDocgen } from './attach'
import { describeComponent, describeScript } from './describe'
import type { DocgenLoaderOptions } from './webpack-rule'

type Context = LoaderContext<DocgenLoaderOptions>

/** Runs after vue-loader, and adds the docgen from which Controls and tables are inferred. */
export default function docgenLoader(this: Context, code: string, map?: string): void {
  const done = this.async()
  // vue-loader has reported an error.
  if (code === '') return done(null, code, map)
  docgenCode(this).then(
    (docgen) => done(null, code + docgen, map),
    (error: Error) => done(error),
  )
}

async function docgenCode(context: Context): Promise<string> {
  const { isBesideStorybooks, ...options } = context.getOptions()
  const { alias, modules } = context._compiler?.options.resolve ?? {}
  const aliases = Array.isArray(alias) ? alias.map((it) => [it.name, it.alias]) : Object.entries(alias ?? {})
  const { info, files, warning } = await (isBesideStorybooks ? describeScript : describeComponent)(
    await readFile(context.resourcePath, 'utf8'),
    context.resourcePath,
    { alias: Object.fromEntries(aliases.filter(([, target]) => target)), modules, ...options },
  )
  for (const file of files) context.addDependency(normalize(file))
  if (warning) context.emitWarning(new Error(warning))
  // `__exports__` is vue-loader's name for the component.
  return attachDocgen(
    '__exports__',
    isBesideStorybooks ? DOCGEN_PROPERTY : '__docgenInfo',
    info,
    !!context.hot,
  )
}
