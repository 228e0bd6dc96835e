import { spawn } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'

export interface Cost {
  /** Seconds. */
  cpu: number
  /** Seconds. */
  wall: number
  /** Megabytes. */
  memory: number
}

const TICKS_PER_SECOND = 100
const SAMPLE_MILLISECONDS = 100

/** A process and all below it, from Linux's /proc. Node's own counters would miss esbuild's process. */
function sample(pid: string): { pid: string; ticks: number; kilobytes: number }[] {
  try {
    const read = (file: string) => readFileSync(`/proc/${pid}/${file}`, 'utf8')
    const fields = read('stat').split(') ').at(-1)!.split(' ')
    const kilobytes = Number(/^VmRSS:\s*(\d+)/m.exec(read('status'))?.[1] ?? 0)
    const children = readdirSync(`/proc/${pid}/task`).flatMap(
      (task) => read(`task/${task}/children`).match(/\d+/g) ?? [],
    )
    return [{ pid, ticks: Number(fields[11]) + Number(fields[12]), kilobytes }, ...children.flatMap(sample)]
  } catch {
    // It has just ended.
    return []
  }
}

/** Runs a Node with some arguments, and measures it. */
export async function costOf(node: string, args: string[], cwd: string): Promise<Cost> {
  const { NODE_ENV, ...env } = process.env
  const start = performance.now()
  const child = spawn(node, args, { cwd, env: { ...env, STORYBOOK_DISABLE_TELEMETRY: '1' } })
  let output = ''
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (output += data))

  const ticks = new Map<string, number>()
  let peak = 0
  const timer = setInterval(() => {
    const processes = sample(String(child.pid))
    for (const it of processes) ticks.set(it.pid, it.ticks)
    peak = Math.max(peak, sum(processes.map(({ kilobytes }) => kilobytes)))
  }, SAMPLE_MILLISECONDS)
  const status = await new Promise((resolve) => child.on('close', resolve))
  clearInterval(timer)
  if (status !== 0) throw new Error(`node ${args.join(' ')} failed.\n${output}`)
  return {
    cpu: sum([...ticks.values()]) / TICKS_PER_SECOND,
    wall: (performance.now() - start) / 1000,
    memory: peak / 1024,
  }
}

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0)
