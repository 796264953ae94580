// A script that calls the demo: npm run caller
// docs:start planets-typescript
import { createORPCClient, isDefinedError, safe } from '@orpc/client'
import { RPCLink } from '@orpc/client/fetch'
import type { ContractRouterClient } from '@orpc/contract'
import type { contract } from './contract.js' // written by Weft from the Java router

const link = new RPCLink({ url: `${process.env.PLANETS_URL ?? 'http://127.0.0.1:3000'}/rpc` })
const client: ContractRouterClient<typeof contract> = createORPCClient(link)

const earth = await client.planet.find({ id: 3 })
console.log(earth.name) // Earth

const { error } = await safe(client.planet.find({ id: 99 }))
if (isDefinedError(error)) console.log(error.code, error.data.id) // NOT_FOUND 99
else if (error) throw error
// docs:end planets-typescript
