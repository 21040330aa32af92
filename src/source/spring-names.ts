/** Whether Spring Boot would load a file of this name: `application.yml`, `bootstrap-prod.properties` and the like. */
export function isSpringFileName(baseName: string): boolean {
  return /^(?:application|bootstrap)/.test(baseName);
}
