#!/usr/bin/env node
import { runCommand } from './command'

const { stdout, stderr } = process
runCommand(process.argv.slice(2), { cwd: process.cwd(), stdout, stderr }).then(
  (code) => (process.exitCode = code),
  (error) => {
    // Node's own code for a crash is 1, which would read as a verdict.
    console.error(error)
    process.exitCode = 2
  },
)
