import assert from 'node:assert/strict'
import { test } from 'node:test'
import { createORPCClient } from '@orpc/client'
import { RPCLink } from '@orpc/client/fetch'
import { inferRPCMethodFromContractRouter } from '@orpc/contract'
import { RequestValidationPlugin, ResponseValidationPlugin } from '@orpc/contract/plugins'
import { contract as typesOnly } from '../generated/js/generated/types-only/contract.js'
import { assortedSamples, fixtureSamples } from './samples.mjs'
import { assorted, assortedClient, fixture, fixtureClient, procedures } from './support.mjs'

const schemaOf = procedure => procedure['~orpc'].inputSchema

test('Zod fills in the defaults that the server does', async () => {
  // oRPC's client gives a proxy for a RegExp.
  const comparable = value => ({ ...value, pattern: String(value.pattern) })
  assert.deepEqual(comparable(schemaOf(assorted.defaults).parse({})), comparable(await assortedClient.defaults({})))
  assert.deepEqual(schemaOf(assorted.presence).parse({}), await assortedClient.presence({}))
  const { pets, newsletter, ...signup } = fixtureSamples.signup
  assert.deepEqual(schemaOf(fixture.signup).parse(signup), await fixtureClient.signup(signup))
})

test('a message that a constraint states is the same on both sides', async () => {
  const input = { ...assortedSamples.texts, sized: '' }
  const refusal = await assortedClient.texts(input).catch(error => error)

  assert.equal(refusal.data.issues[0].message, 'It\'s 2 to 3 "long"')
  assert.equal(schemaOf(assorted.texts).safeParse(input).error.issues[0].message, refusal.data.issues[0].message)
})

test('a custom type arrives as the class of the front end', async () => {
  assert.deepEqual(await assortedClient.custom(assortedSamples.custom), assortedSamples.custom)
})

test('both variants have the same procedures, routes and errors', () => {
  const outline = contract => [...procedures(contract)].map(([path, { route, errorMap }]) =>
    [path, route, Object.entries(errorMap).map(([code, { status, message }]) => [code, status, message])])

  assert.deepEqual(outline(typesOnly), outline(fixture))
})

test('oRPC\'s own plugins validate calls and streams with the contract', async () => {
  const methods = []
  const client = createORPCClient(new RPCLink({
    url: `${process.env.FIXTURE_URL}/rpc`,
    method: inferRPCMethodFromContractRouter(fixture),
    plugins: [new RequestValidationPlugin(fixture), new ResponseValidationPlugin(fixture)],
    fetch: request => (methods.push(request.method), fetch(request)),
  }))

  await assert.rejects(client.greet({ name: '' }), { code: 'BAD_REQUEST' })
  assert.deepEqual(await client.greet({ name: 'Ada' }), { message: 'Hello, Ada!' })
  await assert.rejects(client.fail({ kind: 'typed' }), { code: 'OUT_OF_STOCK', defined: true })
  const ticks = await client.streams.count({ to: 1 })
  assert.equal((await ticks.next()).value.n, 1)
  assert.equal((await ticks.next()).value.sent, 1)
  assert.deepEqual(methods, ['GET', 'POST', 'GET'])
})
