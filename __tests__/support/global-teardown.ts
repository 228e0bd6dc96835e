import { readdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { runFolder } from './folders'

export default function globalTeardown() {
  for (const name of readdirSync(runFolder()).filter((name) => name.endsWith('.pid'))) {
    try {
      process.kill(Number(readFileSync(join(runFolder(), name), 'utf8')), 'SIGKILL')
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error
    }
  }
  if (!process.env.KEEP_PROJECTS) rmSync(runFolder(), { recursive: true, force: true, maxRetries: 3 })
}
