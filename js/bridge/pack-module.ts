/** Takes a pack out of its module without running that. If the module is damaged, Go is left a heading to refuse. */
export function packIn(module: string, name: string): string {
  try {
    return JSON.parse(/"proviso-locale\/.*"/.exec(module)?.[0] ?? "");
  } catch {
    return `proviso-locale/ ${name}`;
  }
}
