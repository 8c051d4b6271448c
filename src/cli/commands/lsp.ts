/** `script` is the file of this command, which the server runs again with `--site` for each site that it loads. */
export async function lspCommand(script: string, version: string, { site }: { site?: string }): Promise<void> {
  if (site !== undefined) return (await import('../../editor/lsp/site/main.js')).serveSite(site);
  (await import('../../editor/lsp/server.js')).startServer(version, [script, 'lsp', '--site']);
}
