// Finds the pages, tests and story files that name a file which is being replaced, and points them at the new one.
import { isUtf8 } from 'node:buffer'
import { lstatSync, readFileSync, realpathSync } from 'node:fs'
import { createRequire } from 'node:module'
import { basename, dirname, extname, resolve, sep } from 'node:path'
import { groupBy } from 'lodash'
import { readCsfModule } from '../../compiler/formats/csf/module'
import { VueSfcError } from '../../contract/error'
import { PACKAGE } from '../../contract/public-names'
import { isFile } from '../../host/files'
import type { Conversion } from '../convert/conversion'
import { conflictIn } from '../convert/csf/importer-uses'
import type { Job } from '../sources/job'
import type { Workspace } from './workspace'

const MAY_IMPORT = /\.([cm]?[jt]sx?|vue|mdx?)$/
const SCRIPT = /\.[cm]?[jt]sx?$/
const ENDING = /\.stor(?:y|ies)(?:\.(?:[cm]?[jt]sx?|vue|md))?$/
/** The path in an import, in a call such as `require` or `vi.mock`, or in a Markdown link. */
const SPECIFIER =
  /(?<=\b(?:from|import)\s*['"]|\b(?:import|require|mock|\w+Actual)\(\s*['"`]|\]\()[^'"`\n()?#*]+\.stor(?:y|ies)(?:\.\w+)?(?=['"`)?#])/g
const TAKES_DEFAULT = /^import\s*(?!type\b)[\w$*]|\bdefault\b/
const GLOB_OF_STORIES = /(import\.meta\.glob|require\.context)\(.*\.stories\b(?!.*vue)/

/** A text in which `./A.stories` and `./A.stories.vue` are the same. */
export const withoutStoryEndings = (text: string) => text.replace(SPECIFIER, (it) => it.replace(ENDING, ''))

interface Mention {
  importer: string
  specifier: string
  /** More than one if the specifier has an alias, and several files end as it does. */
  jobs: Job[]
}

export class Importers {
  private readonly byJob = new Map<Job, Mention[]>()
  private readonly withGlobs: string[] = []

  constructor(
    private readonly workspace: Workspace,
    jobs: Job[],
  ) {
    const jobOf = new Map(jobs.flatMap((job) => job.removes.map((file) => [file, job] as const)))
    const storyFiles = groupBy(
      workspace.files.filter((it) => ENDING.test(it)),
      (it) => basename(it).replace(ENDING, ''),
    )
    for (const importer of jobOf.size > 0 ? workspace.files.filter((it) => MAY_IMPORT.test(it)) : []) {
      const text = textIfMentionsStories(importer)
      if (GLOB_OF_STORIES.test(text)) this.withGlobs.push(importer)
      for (const specifier of new Set(text.match(SPECIFIER))) {
        const files = resolveAmong(
          storyFiles[basename(specifier).replace(ENDING, '')] ?? [],
          importer,
          specifier,
        )
        const mention = { importer, specifier, jobs: files.map((it) => jobOf.get(it)!) }
        for (const job of mention.jobs.filter(Boolean))
          this.byJob.set(job, [...(this.byJob.get(job) ?? []), mention])
      }
    }
  }

  /** Why the files that import a job's old file cannot follow it, with what to do about it. */
  obstacleTo(job: Job, conversion: Conversion): string | undefined {
    for (const { importer, specifier, jobs } of this.byJob.get(job) ?? []) {
      const name = this.workspace.shownPath(importer)
      if (jobs.length > 1)
        return `${name} imports “${specifier}”, which may be this file or another. Make that path relative.`
      const obstacle = isUtf8(this.workspace.bytesOf(importer))
        ? this.workspace.obstacleTo(importer)
        : 'It is not UTF-8. Save it as that.'
      if (obstacle) return `${name} imports this file, and cannot be updated: ${obstacle}`
      const conflict = SCRIPT.test(importer) && this.conflictIn(importer, specifier, conversion)
      if (conflict) return conflict
    }
  }

  /** Whether other code imports the meta of a job's old file. Pages and tests take all exports, and spread none. */
  isMetaImported(job: Job): boolean {
    return (this.byJob.get(job) ?? []).some(({ importer, specifier }) => {
      const text = this.workspace.textOf(importer)
      const clauses = text
        .split(specifier)
        .slice(0, -1)
        .map((it) => it.slice(it.lastIndexOf('import')))
      return !/\.(mdx?|(test|spec)\.\w+)$/.test(importer) && clauses.some((it) => TAKES_DEFAULT.test(it))
    })
  }

  changesFor(converted: Job[]) {
    const mentions = converted.flatMap((job) => this.byJob.get(job) ?? [])
    const byImporter = groupBy(mentions, ({ importer }) => importer)
    const updated = (importer: string, text: string) =>
      text.replace(SPECIFIER, (specifier) => {
        const [job] = byImporter[importer]?.find((it) => it.specifier === specifier)?.jobs ?? []
        return job ? specifier.replace(ENDING, `.stories${extname(job.target)}`) : specifier
      })
    const removed = new Set(converted.flatMap((job) => job.removes))
    const files = Object.keys(byImporter)
      .filter((it) => !removed.has(it))
      .sort()
    const tests = files
      .filter((it) => /\.(test|spec)\.\w+$/.test(it))
      .map((it) => this.workspace.shownPath(it))
    const typed = Object.keys(byImporter).find((it) => /\.[cm]?tsx?$/.test(it))
    return {
      updated,
      changes: files.map((file) => ({
        file,
        what: 'its imports',
        text: updated(file, this.workspace.textOf(file)),
      })),
      advice: [
        ...(tests.length > 0
          ? [
              `Tests such as ${tests[0]} now import story files. Give Jest or Vitest this package's plugin: see docs/testing.md.`,
            ]
          : []),
        ...(typed
          ? [
              `TypeScript files now import story files. Add '${PACKAGE}/volar' to "vueCompilerOptions.plugins" in your tsconfig, so that vue-tsc knows their exports: see docs/editor.md.`,
            ]
          : []),
        ...this.withGlobs.map(
          (it) => `${this.workspace.shownPath(it)} finds stories with a pattern. Add .vue to it.`,
        ),
      ],
    }
  }

  private conflictIn(importer: string, specifier: string, conversion: Conversion): string | undefined {
    try {
      const module = readCsfModule(this.workspace.read(importer))
      const conflict = conflictIn(module, specifier, conversion)
      const place = conflict && `${module.source.path}:${module.source.position(conflict.node.start!).line}`
      return (
        conflict &&
        `${place} ${conflict.action}, which a story file would break. Move what both files need to a module of its own.`
      )
    } catch (error) {
      // A file that we cannot parse, such as JSX in a .js file, still gets its new path.
      if (!(error instanceof VueSfcError)) throw error
    }
  }
}

function textIfMentionsStories(file: string): string {
  const bytes = lstatSync(file, { throwIfNoEntry: false })?.isFile() ? readFileSync(file) : undefined
  return bytes?.includes('.stor') ? bytes.toString() : ''
}

/** The files that a specifier may stand for. An alias such as `@/` is set in a builder's code, so only the rest of its path tells. */
function resolveAmong(files: string[], importer: string, specifier: string): string[] {
  const isRelative = specifier.startsWith('.') || (/\.mdx?$/.test(importer) && !specifier.includes('/'))
  const path = isRelative
    ? resolve(dirname(importer), specifier)
    : specifier.replace(/^[^/]*/, '').replaceAll('/', sep)
  if (!isRelative && (path === '' || isPackage(importer, specifier))) return []
  // TypeScript lets `./a.stories.js` stand for `./a.stories.ts`.
  const stem = (file: string) => file.replace(SCRIPT, '')
  const found = files.filter((it) => (isRelative ? stem(it) === stem(path) : stem(it).endsWith(stem(path))))
  const exact = found.filter((it) => it.endsWith(path))
  return exact.length > 0 ? exact : found
}

/** Whether a specifier leads into an installed package. A package of the workspace is only linked there, and does not count. */
function isPackage(importer: string, specifier: string): boolean {
  const name = /^(@[^/]+\/)?[^/]+/.exec(specifier)![0]
  const folders = (createRequire(importer).resolve.paths(name) ?? []).map((it) => resolve(it, name))
  const home = folders.find((it) => isFile(resolve(it, 'package.json')))
  return !!home && realpathSync(home).split(sep).includes('node_modules')
}
