import type { TransformOptions } from '@jest/transform'
import { describeModule, describeSfc } from '../../compiler/emit/component-source'
import { emitAttach } from '../../compiler/emit/attach-source'
import { markJsxModule, markSfc } from '../../compiler/emit/mark-source'
import { BLOCK_NAME } from '../../compiler/sfc/source-request'
import { withinStack } from '../../compiler/text/stack-limit'
import { includedFileReader, readSource } from '../../host/files'
import { delegateFor } from './delegate'
import { COMPILE_OPTIONS, type Job } from './job'

/** Has the project's own transform compile a component, and gives it its `source` if it asks for that. */
export function componentJob(text: string, file: string, isMatched: boolean, options: TransformOptions): Job {
  const root = options.config.rootDir
  const delegate = delegateFor(file, options)
  const job = (input: string, epilogue = ''): Job => ({
    inputs: () => [delegate.cacheKey(input, file), epilogue],
    run() {
      const result = delegate.process(input, file)
      return { ...result, code: result.code + epilogue }
    },
  })

  if (/\.[jt]sx$/.test(file) && isMatched) {
    const source = readSource(root, file)
    return job(markJsxModule(source, emitAttach(describeModule(source), false)).text)
  }
  if (!file.endsWith('.vue') || !(isMatched || text.includes(BLOCK_NAME))) return job(text)

  const source = readSource(root, file)
  const marked = markSfc(source, isMatched)
  if (marked === undefined) return job(text)
  const read = includedFileReader({ root, file, source, watch() {} })
  const described = withinStack(source, () => describeSfc(source, read, COMPILE_OPTIONS))
  return job(marked, `\n;(${emitAttach(described, false)})(module.exports.default ?? module.exports)\n`)
}
