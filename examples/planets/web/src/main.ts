import { queries } from './api.js'
import { handleForm } from './form.js'
import { followPlanets, showPlanets } from './list.js'

queries.mount()
showPlanets()
handleForm()
void followPlanets()
