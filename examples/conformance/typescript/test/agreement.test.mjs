// The exported schemas and the server judge the same seeded inputs, and must find fault in the same places.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { inspect, isDeepStrictEqual } from 'node:util'
import { ORPCError } from '@orpc/client'
import { getEventIteratorSchemaDetails } from '@orpc/contract'
import { everyChange, randomChange, seeded } from './mutations.mjs'
import { assortedSamples, fixtureSamples } from './samples.mjs'
import { assorted, assortedClient, at, fixture, fixtureClient, procedures } from './support.mjs'

const SEED = Number(process.env.SEED ?? 20_240_312)
const ROUNDS = Number(process.env.ROUNDS ?? 40)
const IN_FLIGHT = 8

/**
 * Returns the outermost places of issues, since Zod does not look into an array that is too long. An issue inside a Set or
 * a Map counts at that container, since Zod has no index for it.
 */
function placesOf(issues, input) {
  const places = issues.map(({ path = [] }) => {
    let value = input
    const inside = path.findIndex(key => value instanceof Set || value instanceof Map || void (value = value?.[key]))
    return (inside < 0 ? path : path.slice(0, inside)).map(key => `${key}/`).join('')
  })
  return [...new Set(places)].filter(place => !places.some(other => other !== place && place.startsWith(other))).sort()
}

/** Returns the issues that the server finds, and checks whatever else it answers against the contract. */
async function serverIssues(call, { outputSchema, errorMap }, input) {
  const controller = new AbortController()
  try {
    const output = await call(input, { signal: controller.signal })
    if (getEventIteratorSchemaDetails(outputSchema)) controller.abort()
    else assert.ifError(outputSchema.safeParse(output).error)
  } catch (error) {
    if (!(error instanceof ORPCError)) throw error
    if (error.code === 'BAD_REQUEST') return error.data?.issues ?? assert.fail(`${error.message}: ${inspect(input)}`)
    if (error.defined) {
      assert.equal(error.status, errorMap[error.code].status)
      assert.ifError(errorMap[error.code].data?.safeParse(error.data).error)
    }
  }
  return []
}

function compare(contract, client, samples, inputsOf) {
  for (const [path, procedure] of procedures(contract)) {
    const name = path.join('.')
    if (!procedure.inputSchema || getEventIteratorSchemaDetails(procedure.inputSchema)) continue
    test(`${name} agrees with the server (seed ${SEED})`, async () => {
      assert.ok(name in samples, 'samples.mjs needs a valid input for this procedure')
      assert.ifError(procedure.inputSchema.safeParse(samples[name]).error)
      const queue = [samples[name], ...inputsOf(samples[name])]
      const differences = []
      let refused = 0
      await Promise.all(Array.from({ length: IN_FLIGHT }, async () => {
        while (queue.length) {
          const input = queue.pop()
          const zod = placesOf(procedure.inputSchema.safeParse(input).error?.issues ?? [], input)
          if (name === 'sleep' && !zod.length && input.ms > 200) continue
          const server = placesOf(await serverIssues(at(client, path), procedure, input), input)
          if (server.length) refused++
          // A JSON Schema's validator has its own places for unknown keys and for values that JSON lacks.
          const agree = name === 'document' ? !zod.length === !server.length : isDeepStrictEqual(zod, server)
          if (!agree) differences.push(inspect({ zod, server, input }, { depth: 6, breakLength: Infinity, compact: true }))
        }
      }))
      assert.deepEqual(differences.slice(0, 5), [])
      assert.equal(refused > 0, name !== 'echo')
    })
  }
}

function randomChanges(sample) {
  const random = seeded(SEED)
  return Array.from({ length: ROUNDS }, () => randomChange(sample, random))
}

compare(fixture, fixtureClient, fixtureSamples, sample =>
  [fixtureSamples.signup, fixtureSamples.headers].includes(sample) ? [...everyChange(sample), ...randomChanges(sample)] : randomChanges(sample))
compare(assorted, assortedClient, assortedSamples, sample => [...everyChange(sample), ...randomChanges(sample)])
