import { QueryObserver } from '@tanstack/query-core'
import { client, orpc, queries } from './api.js'
import type { Planet } from './contract.js'
import { find, make } from './dom.js'

const RECONNECT_MS = 1000
const HUES = [25, 45, 205, 8, 28, 50, 180, 228]
const arrived = new Set<Planet['id']>()

function card(planet: Planet) {
  const item = make('li', make('div', make('h3', planet.name), make('p', planet.description ?? `Planet ${planet.id}`)))
  item.style.setProperty('--hue', String(HUES[planet.id - 1] ?? planet.id * 137 % 360))
  item.classList.toggle('new', arrived.has(planet.id))
  return item
}

/** Keeps the list on the page equal to the query's data. */
export function showPlanets() {
  new QueryObserver(queries, orpc.planet.list.queryOptions()).subscribe(({ data = [], error }) => {
    find('#planets').replaceChildren(...data.map(card))
    find('#list-problem').textContent = error ? `Cannot load the planets: ${error.message}` : ''
  })
}

/** Puts a new planet into the query's data, once. */
export function addPlanet(planet: Planet) {
  arrived.add(planet.id)
  queries.setQueryData(orpc.planet.list.queryKey(), known => known && [...known.filter(({ id }) => id !== planet.id), planet])
}

function showConnection(live: boolean) {
  const badge = find('#connection')
  badge.textContent = live ? 'Live' : 'Reconnecting'
  badge.classList.toggle('live', live)
}

/** Adds the planets that anyone creates, for as long as the page is open. */
export async function followPlanets() {
  while (true) {
    try {
      const planets = await client.planet.live()
      // The list is read after the subscription has begun, so no planet can fall between the two.
      await queries.cancelQueries({ queryKey: orpc.planet.list.key() })
      await queries.invalidateQueries({ queryKey: orpc.planet.list.key() })
      showConnection(true)
      for await (const planet of planets) addPlanet(planet)
    } catch (error) {
      console.warn('The live stream ended', error)
    }
    showConnection(false)
    await new Promise(resolve => setTimeout(resolve, RECONNECT_MS))
  }
}
