import { readFileSync } from 'node:fs'
import { dirname, normalize } from 'node:path'
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import { transform, type TransformFailure, type TsconfigRaw } from 'esbuild'
import { findTsconfig } from 'get-tsconfig'
import type { LoaderContext } from 'webpack'
import { createTsconfigFinder } from './tsconfig'

type Context = LoaderContext<{ language: 'ts' | 'tsx' | 'jsx' }>

// One finder per compilation, so that a rebuild sees an edited tsconfig.
const finders = new WeakMap<object, ReturnType<typeof createTsconfigFinder>>()

/** Strips types and compiles JSX with esbuild, whatever TypeScript the project has, if any. */
export default function transpileLoader(this: Context, code: string, inputMap?: string | object): void {
  const done = this.async()
  transpile(this, code, inputMap).then(
    (result) => done(null, result.code, result.map),
    (error: Error) => done(error),
  )
}

async function transpile(context: Context, code: string, inputMap?: string | object) {
  const result = await transform(code, {
    loader: context.getOptions().language,
    target: 'es2022',
    sourcefile: context.resourcePath,
    sourcemap: context.sourceMap,
    jsx: 'automatic',
    jsxImportSource: 'vue',
    tsconfigRaw: tsconfigOf(context),
  }).catch((failure: TransformFailure) => {
    throw Object.assign(new Error(describeFailure(failure, inputMap)), { hideStack: true })
  })
  if (!context.sourceMap) return { code: result.code, map: undefined }
  if (!inputMap) return { code: result.code, map: JSON.parse(result.map) }
  const { SourceMapSource } = context._compiler!.webpack.sources
  const { resourcePath } = context
  const traced = new SourceMapSource(result.code, resourcePath, result.map, code, inputMap as string, true)
  return { code: result.code, map: traced.map() }
}

function tsconfigOf(context: Context): TsconfigRaw | string {
  const { resourcePath } = context
  const key = context._compilation ?? context
  if (!finders.has(key)) finders.set(key, createTsconfigFinder())
  const nearest = findTsconfig(dirname(resourcePath))
  if (!nearest) return {}
  context.addDependency(normalize(nearest))
  try {
    const { path, config } = finders.get(key)!(resourcePath)!
    context.addDependency(normalize(path))
    const options = config.compilerOptions ?? {}
    // Vue projects say `preserve`, which leaves JSX to a later tool. Here there is none.
    const jsx = options.jsx === 'react' ? 'react' : 'react-jsx'
    return { compilerOptions: { ...options, jsx } } as TsconfigRaw
  } catch (error) {
    // What a package's tsconfig extends is seldom installed with it. esbuild reads the text, and passes over `extends`.
    if (nearest.includes('/node_modules/')) return readFileSync(nearest, 'utf8')
    throw Object.assign(new Error(`${nearest}: ${(error as Error).message}`), { hideStack: true })
  }
}

/** esbuild counts lines from the start of an SFC's block. The message gives them as lines of the SFC. */
function describeFailure({ errors, message }: TransformFailure, inputMap?: string | object): string {
  if (!errors) return message
  const trace = inputMap ? new TraceMap(inputMap as string) : undefined
  const describe = ({ location, text }: TransformFailure['errors'][number]) => {
    if (!location) return text
    const traced = trace && originalPositionFor(trace, location)
    const { line, column } = traced?.line ? traced : location
    return `${location.file}:${line}:${column + 1}: ${text}\n  ${location.lineText.trim()}`
  }
  return errors.map(describe).join('\n')
}
