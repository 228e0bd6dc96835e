import { readFile } from 'node:fs/promises'
import { normalize } from 'node:path'
import type { LoaderContext } from 'webpack'
import { DOCGEN_PROPERTY } from '../../contract/docgen'
import { importContextOf } from '../../loaders/builder'
import { attachDocgen } from './attach'
import { publishedDescription } from './published'
import type { DocgenLoaderOptions } from './webpack-rule'

type Context = LoaderContext<DocgenLoaderOptions>

/** Runs after vue-loader, and adds the docgen from which Controls and tables are inferred. */
export default function docgenLoader(this: Context, code: string, map?: string): void {
  const done = this.async()
  // vue-loader has reported an error.
  if (code === '') return done(null, code, map)
  describedCode(this, code).then(
    (described) => done(null, described, map),
    (error: Error) => done(error),
  )
}

async function describedCode(context: Context, code: string): Promise<string> {
  const { besideStorybooks, ...options } = context.getOptions()
  const { resourcePath: path, hot = false } = context
  const build = besideStorybooks && !hot ? importContextOf(context, besideStorybooks) : undefined
  // What a build publishes depends on every story file.
  if (build) context.cacheable(false)
  const use = { isBesideStorybooks: !!besideStorybooks, build, options }
  const {
    info,
    files = [],
    warning,
  } = (await publishedDescription(await readFile(path, 'utf8'), path, use)) ?? {}
  for (const file of files) context.addDependency(normalize(file))
  if (warning) context.emitWarning(new Error(warning))
  // `__exports__` is vue-loader's name for the component.
  return info
    ? attachDocgen(code, '__exports__', { [besideStorybooks ? DOCGEN_PROPERTY : '__docgenInfo']: info }, hot)
    : code
}
