import { createRequire } from 'node:module'
import { join } from 'node:path'
import type { SyncTransformer, TransformerFactory, TransformOptions } from '@jest/transform'
import { VueSfcError } from '../../contract/error'
import { projectPath } from '../../host/files'

const VUE_JEST = '@vue/vue3-jest'
const OURSELVES = require.resolve('./index')

/** Another transform of the project's, with its own options filled in. */
export interface Delegate {
  process(text: string, file: string): ReturnType<SyncTransformer['process']>
  cacheKey(text: string, file: string): string
}

const transformers = new Map<string, SyncTransformer>()

/** The transform that Jest would give a file to if ours were not listed. */
export function delegateFor(file: string, options: TransformOptions): Delegate {
  const { transform, rootDir } = options.config
  const listed = transform.find(([pattern, path]) => path !== OURSELVES && RegExp(pattern).test(file))
  const [path, transformerConfig] = listed ? [listed[1], listed[2]] : [installedVueJest(file, rootDir), {}]
  const key = JSON.stringify([path, transformerConfig])
  if (!transformers.has(key)) transformers.set(key, load(path, transformerConfig))
  const transformer = transformers.get(key)!
  const own = { ...options, transformerConfig }
  return {
    process: (text, file) => transformer.process(text, file, own),
    cacheKey: (text, file) => transformer.getCacheKey?.(text, file, own) ?? '',
  }
}

function load(path: string, config: unknown): SyncTransformer {
  const loaded = createRequire(__filename)(path)
  const module: SyncTransformer | TransformerFactory<SyncTransformer> = loaded.default ?? loaded
  const transformer = 'createTransformer' in module ? module.createTransformer(config) : module
  if ('process' in transformer) return transformer
  const problem = `${path} is asynchronous, so it cannot be called from another transform.`
  throw new VueSfcError('NO_TRANSFORM', problem, `Use a synchronous one, such as ${VUE_JEST}.`)
}

function installedVueJest(file: string, root: string): string {
  const isSfc = file.endsWith('.vue')
  try {
    if (isSfc) return createRequire(join(root, 'package.json')).resolve(VUE_JEST)
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw error
  }
  throw new VueSfcError(
    'NO_TRANSFORM',
    `Jest has no transform that compiles ${projectPath(root, file)}.`,
    isSfc
      ? `Install ${VUE_JEST}, or list your own for .vue files after storybook-addon-vue-sfc/jest.`
      : 'List one for such files, such as babel-jest, after storybook-addon-vue-sfc/jest.',
  )
}
