import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/

/** The licences of the packages that have code in these results of esbuild. Throws for a package that has none. */
export function thirdPartyNotices(results) {
  const files = results
    .flatMap(({ metafile }) => Object.values(metafile.outputs))
    .flatMap(({ inputs }) => Object.keys(inputs))
  const folders = new Set(files.flatMap((file) => PACKAGE_FOLDER.exec(file)?.[0] ?? []))
  const notices = [...new Set([...folders].map(noticeOf))].sort()
  return `${['This package holds code of the following packages.', ...notices].join(`\n\n${'-'.repeat(80)}\n`)}\n`
}

function noticeOf(folder) {
  const read = (file) => readFileSync(join(folder, file), 'utf8').trim()
  const textsOf = (names) =>
    readdirSync(folder)
      .filter((file) => names.test(file))
      .map(read)
  const { name, version } = JSON.parse(read('package.json'))
  const files = textsOf(/^licen[cs]e/i)
  // A few old packages have their licence only as the last section of their README.
  const texts =
    files.length > 0
      ? files
      : textsOf(/^readme/i).flatMap((text) => /^#* *licen[cs]e$[^]+/im.exec(text) ?? [])
  if (texts.length === 0) throw new Error(`${name} has no licence in ${folder}, so it cannot be bundled.`)
  return [`${name} ${version}`, ...texts, ...textsOf(/^notice/i)].join('\n\n')
}
