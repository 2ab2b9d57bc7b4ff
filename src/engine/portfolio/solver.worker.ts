import { compileBundle, runBundle } from '../../base/bundle.js'

runBundle(compileBundle('solver-service'))
