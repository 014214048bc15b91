/** A module of Node, where the runtime has it. An import would break a bundle for the browser. */
export const builtin = ((name: string) =>
  (globalThis.process as Partial<NodeJS.Process> | undefined)?.getBuiltinModule?.(name)) as {
  (name: 'node:child_process'): typeof import('node:child_process') | undefined;
  (name: 'node:events'): typeof import('node:events') | undefined;
  (name: 'node:fs'): typeof import('node:fs') | undefined;
  (name: 'node:readline'): typeof import('node:readline') | undefined;
  (name: 'node:stream'): typeof import('node:stream') | undefined;
  (name: 'node:stream/web'): typeof import('node:stream/web') | undefined;
  (name: 'node:test'): typeof import('node:test') | undefined;
  (name: 'node:vm'): typeof import('node:vm') | undefined;
};

export function variable(name: string): string | undefined {
  try {
    return process.env[name];
  } catch {
    // A browser has no environment, and Deno may withhold it.
    return undefined;
  }
}

export function workingFolder(): string | undefined {
  try {
    // Deno would ask for leave to read it.
    return 'Deno' in globalThis ? undefined : process.cwd();
  } catch {
    // A browser has none, and a folder may have been removed.
    return undefined;
  }
}
