import { readdirSync } from 'node:fs'
import type { Project } from './project'

type Mode = 'plugin' | 'no-plugin'

/** A comment such as `// plugin error: 'lable'` names a part of the message that its line must get. */
const MARK = /(?:\/\/|<!--) (?:(plugin|no-plugin) )?error: (.*?)(?: -->)?$/

/** The errors that the files of a folder ask for, each as a place and a message. */
export function markedErrors(project: Project, folder: string, mode: Mode, without: string[] = []) {
  const files = readdirSync(project.path(folder)).filter((file) => !without.includes(file))
  const marked = files.flatMap((file) =>
    project
      .read(`${folder}/${file}`)
      .split('\n')
      .flatMap((line, index) => {
        const [, only = mode, message] = MARK.exec(line) ?? []
        return message && only === mode
          ? [[`${folder}/${file}:${index + 1}`, expect.stringContaining(message)]]
          : []
      }),
  )
  return Object.fromEntries(marked) as Record<string, string>
}

/** The errors in vue-tsc's output, by place. What has no place, such as a crash, is its own key. */
export function reportedErrors(output: string): Record<string, string> {
  const errors: Record<string, string> = {}
  for (const error of output.split(/\n(?! )/).filter((it) => it.trim())) {
    const [, file, line] = /^(.+?)\((\d+),\d+\): error/.exec(error) ?? []
    const place = file ? `${file}:${line}` : error
    errors[place] = (errors[place] ?? '') + error
  }
  return errors
}
