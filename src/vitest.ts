export { describeSuites, type VitestOptions } from "./integrations/vitest.js";
