// OpenAPILink takes its routes from the exported contract.
import assert from 'node:assert/strict'
import fs from 'node:fs'
import { describe, test } from 'node:test'
import { createORPCClient } from '@orpc/client'
import { OpenAPILink } from '@orpc/openapi-client/fetch'
import { contract as typesOnly } from '../generated/js/generated/types-only/contract.js'
import { fixture, headers, procedures } from './support.mjs'

const url = `${process.env.FIXTURE_URL}/api`
const exported = JSON.parse(fs.readFileSync(new URL('../generated/zod/openapi.json', import.meta.url), 'utf8'))

test('the exported document is the one that is served', async () => {
  assert.deepEqual(exported, await (await fetch(`${url}/spec.json`)).json())
})

test('the contract and the document have the same routes', () => {
  const inContract = [...procedures(fixture)].map(([keys, { route }]) =>
    `${route.method ?? 'POST'} ${route.path?.replace('{+', '{') ?? `/${keys.join('/')}`}`)
  const inDocument = Object.entries(exported.paths).flatMap(([path, item]) =>
    Object.keys(item).map(method => `${method.toUpperCase()} ${path}`))

  assert.deepEqual(inContract.sort(), inDocument.sort())
})

for (const [board, contract] of Object.entries({ 'with Zod': fixture, 'types only': typesOnly })) {
  const client = createORPCClient(new OpenAPILink(contract, { url, headers }))

  describe(board, () => {
    test('paths, queries and bodies reach their procedures', async () => {
      assert.deepEqual(await client.greet({ name: 'Ada' }), { message: 'Hello, Ada!' })
      assert.equal(await client.math.int.add({ a: 1, b: 2 }), 3)
      assert.deepEqual(await client.rest.path({ bucket: 'a b', path: 'c/d' }), { bucket: 'a b', path: 'c/d' })
      assert.deepEqual(await client.rest.search({ ids: new Set([1, 2]), range: { min: 1, max: 2 } }), { limit: 10, ids: [1, 2], range: { min: 1, max: 2 } })
    })

    test('each method works, and a typed error arrives', async () => {
      const { id } = await client.notes.create({ board, title: 'a', due: new Date(0) })

      assert.deepEqual(await client.notes.update({ board, id, done: true }), { id, title: 'a', done: true, due: '1970-01-01T00:00:00.000Z' })
      assert.equal(await client.notes.remove({ board, id }), undefined)
      await assert.rejects(client.notes.get({ board, id }), { code: 'NOT_FOUND', defined: true, data: { id } })
    })

    test('detailed routes have their parts', async () => {
      const saved = await client.rest.detailed({ params: { id: 7 }, query: { create: true }, headers: { 'x-trace': 't' }, body: { name: 'n' } })

      assert.deepEqual([saved.status, saved.headers['x-trace'], saved.body], [201, 't', { id: 7, name: 'n' }])
    })

    test('files and streams work', async () => {
      assert.equal((await client.files.raw(new File(['abc'], 'a.txt', { type: 'text/plain' }))).size, 3)
      const numbers = []
      for await (const { n } of await client.streams.count({ to: 2 })) numbers.push(n)
      assert.deepEqual(numbers, [1, 2])
    })
  })
}
