import { createHash } from 'node:crypto'
import { readFileSync, rmSync } from 'node:fs'
import { join, posix } from 'node:path'
import { isFile } from '../../../host/files'
import { counted } from '../../report-text'
import type { Result } from '../verdict'
import { writeWhole } from '../write-file'
import { titleIdOf, type Manifest } from './manifest'
import { LLMS_HEAD, llmsText, pageOf } from './pages'

const FOLDER = 'usage'
const MAX_NAME_BYTES = 200

/** An id as the name of one file. An unusual id gets a hash, so that it cannot take the name of another. */
export function fileNameOf(id: string): string {
  const safe = id.replace(/[^\p{L}\p{N}\p{M}\p{So}_-]/gu, '_')
  if (id && safe === id && Buffer.byteLength(id) <= MAX_NAME_BYTES) return id
  return `${[...safe].slice(0, 40).join('')}-${createHash('sha256').update(id).digest('hex').slice(0, 8)}`
}

/** Adds the proven Usage to a built Storybook, and says what it wrote. Each file comes before those that point to it. */
export function publish(folder: string, results: Result[], manifest: Manifest): string {
  for (const { id, verdict, usage } of results) {
    const path = join(folder, FOLDER, `${fileNameOf(id)}.vue`)
    if (verdict === 'same') writeWhole(path, usage!)
    else if (isFile(path)) rmSync(path)
  }

  const own = join(folder, 'llms.txt')
  const isTaken = isFile(own) && !readFileSync(own, 'utf8').startsWith(LLMS_HEAD)
  const list = isTaken ? `${FOLDER}/llms.txt` : 'llms.txt'
  const pages = titlesOf(results).map(({ title, stories, name }) => {
    const path = `${FOLDER}/${name}.md`
    writeWhole(join(folder, path), pageOf(title, stories, manifest))
    return { title, stories, address: posix.relative(posix.dirname(list), path) }
  })
  writeWhole(join(folder, list), llmsText(pages, manifest))

  const listed = results.filter((it) => manifest.apply(it))
  manifest.save()

  const proven = (all: Result[]) => all.filter(({ verdict }) => verdict === 'same').length
  return [
    `Wrote ${counted(proven(results), '.vue file')} and ${counted(pages.length, 'page')} to ${FOLDER}/, and ${list}.`,
    ...(isTaken ? ['The build has an llms.txt of its own, which stays as it is.'] : []),
    ...(listed.length > 0
      ? [`The components manifest has ${counted(proven(listed), 'proven snippet')}.`]
      : []),
  ].join('\n')
}

function titlesOf(results: Result[]) {
  // The tag `!manifest` keeps a story from agents. Before Storybook had that tag, no story has `manifest`.
  const forAgents = results.filter(({ tags }) => tags.includes('manifest'))
  const titles = new Map<string, { title: string; stories: Result[]; name: string }>()
  const names = new Set<string>()
  for (const story of forAgents.length > 0 ? forAgents : results) {
    const { id, title } = story
    if (!titles.has(title)) {
      const usual = fileNameOf(titleIdOf(id))
      const name = names.has(usual) ? fileNameOf(`${usual} ${title}`) : usual
      names.add(name)
      titles.set(title, { title, stories: [], name })
    }
    titles.get(title)!.stories.push(story)
  }
  return [...titles.values()]
}
