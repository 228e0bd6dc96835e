import { rmSync } from 'node:fs'
import { runFolder } from './folders'

export default function globalTeardown() {
  if (!process.env.KEEP_PROJECTS) rmSync(runFolder(), { recursive: true, force: true })
}
