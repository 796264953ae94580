import { createORPCClient } from '@orpc/client'
import { RPCLink } from '@orpc/client/fetch'
import { isContractProcedure } from '@orpc/contract'
import { Money } from '../generated/js/types/money.js'

export { contract as assorted } from '../generated/js/generated/zod/assorted.js'
export { contract as fixture } from '../generated/js/generated/zod/contract.js'
export { Money }

export const headers = { authorization: 'Bearer user-ada' }

const money = { type: 21, condition: value => value instanceof Money, serialize: ({ cents }) => cents, deserialize: cents => new Money(cents) }

export const fixtureClient = createORPCClient(new RPCLink({ url: `${process.env.FIXTURE_URL}/rpc`, headers }))
export const assortedClient = createORPCClient(new RPCLink({ url: `${process.env.ASSORTED_URL}/rpc`, customJsonSerializers: [money] }))

/** Yields the path and the definition of each procedure. */
export function* procedures(router, path = []) {
  if (isContractProcedure(router)) yield [path, router['~orpc']]
  else for (const [key, child] of Object.entries(router)) yield* procedures(child, [...path, key])
}

export const at = (root, path) => path.reduce((node, key) => node[key], root)
