import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { test } from 'node:test'

function npmRun(script) {
  const { status, stdout, stderr } = spawnSync(`npm run --silent ${script}`, { shell: true, encoding: 'utf8', env: { ...process.env, FORCE_COLOR: '0' } })
  assert.equal(status, 0, stdout + stderr)
  return stdout
}

test('the page and the caller compile against the contract', () => {
  assert.equal(npmRun('check'), '')
})

test('the caller finds Earth and gets the typed error', () => {
  assert.equal(npmRun('caller'), 'Earth\nNOT_FOUND 99\n')
})
