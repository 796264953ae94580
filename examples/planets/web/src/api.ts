import { createORPCClient } from '@orpc/client'
import { RPCLink } from '@orpc/client/fetch'
import type { ContractRouterClient } from '@orpc/contract'
import { RequestValidationPlugin } from '@orpc/contract/plugins'
import { createTanstackQueryUtils } from '@orpc/tanstack-query'
import { QueryClient } from '@tanstack/query-core'
import { contract } from './contract.js'

interface Caller {
  token?: () => string
}

const link = new RPCLink<Caller>({
  url: new URL('/rpc', location.href),
  headers: ({ context }) => context.token ? { authorization: `Bearer ${context.token()}` } : {},
  // Refuses a bad input before it is sent, with the same error that the server would give.
  plugins: [new RequestValidationPlugin(contract)],
})

export const client: ContractRouterClient<typeof contract, Caller> = createORPCClient(link)
export const orpc = createTanstackQueryUtils(client)
export const queries = new QueryClient()
