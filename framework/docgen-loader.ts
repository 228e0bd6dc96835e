import { readFile } from 'node:fs/promises'
import { normalize } from 'node:path'
import type { DocGenOptions } from 'vue-docgen-api'
import type { LoaderContext } from 'webpack'
import { describeComponent } from '../preset/docgen/describe'

type Context = LoaderContext<DocGenOptions>

/** Runs after vue-loader, and adds the `__docgenInfo` from which Storybook infers Controls and tables. */
export default function docgenLoader(this: Context, code: string, map?: string): void {
  const done = this.async()
  // vue-loader has reported an error.
  if (code === '') return done(null, code, map)
  describe(this).then(
    // `__exports__` is vue-loader's name for the component.
    (info) => done(null, `${code}\n__exports__.__docgenInfo = ${JSON.stringify(info)}\n`, map),
    (error: Error) => done(error),
  )
}

async function describe(context: Context) {
  const { alias, modules } = context._compiler?.options.resolve ?? {}
  const aliases = Array.isArray(alias) ? alias.map((it) => [it.name, it.alias]) : Object.entries(alias ?? {})
  const { info, files, warning } = await describeComponent(
    await readFile(context.resourcePath, 'utf8'),
    context.resourcePath,
    { alias: Object.fromEntries(aliases.filter(([, target]) => target)), modules, ...context.getOptions() },
  )
  for (const file of files) context.addDependency(normalize(file))
  if (warning) context.emitWarning(new Error(warning))
  return info
}
