// The entry point that VS Code loads.
import { commands, type ExtensionContext, type LogOutputChannel, window, workspace } from 'vscode';
import { createClient, LANGUAGES } from './client.js';
import { type Problem, Servers } from './servers.js';

let servers: Servers | undefined;

export function activate({ subscriptions }: ExtensionContext): void {
  let channel: LogOutputChannel | undefined;
  // The extension also starts for Markdown outside any site, where it should not be seen.
  const output = (): LogOutputChannel => (channel ??= window.createOutputChannel('vsite', { log: true }));
  servers = new Servers({
    isTrusted: () => workspace.isTrusted,
    workspaceFolders: () =>
      (workspace.workspaceFolders ?? []).filter(({ uri }) => uri.scheme === 'file').map(({ uri }) => uri.fsPath),
    openFiles: () =>
      workspace.textDocuments
        .filter(({ uri, languageId }) => uri.scheme === 'file' && LANGUAGES.includes(languageId))
        .map(({ uri }) => uri.fsPath),
    createServer: (site, script, serves) => createClient(site, script, serves, output()),
    show: (problem) => void show(problem, output),
  });
  const update = (): void => void servers?.update();
  subscriptions.push(
    commands.registerCommand('vsite.restart', () => servers?.restart()),
    workspace.onDidGrantWorkspaceTrust(update),
    workspace.onDidChangeWorkspaceFolders(update),
    workspace.onDidOpenTextDocument(update),
    // The editor may not watch node_modules, so these are the moments to look whether vsite has been installed.
    window.onDidChangeActiveTextEditor(update),
    window.onDidChangeWindowState(update),
    window.onDidEndTerminalShellExecution(update),
  );
  update();
}

export async function deactivate(): Promise<void> {
  await servers?.stopAll();
}

async function show(problem: Problem, output: () => LogOutputChannel): Promise<void> {
  const { site } = problem;
  if (problem.kind === 'untrusted') {
    const message = "vsite's completion and checks are off in Restricted Mode, because they run the site's config.";
    if (await window.showInformationMessage(message, 'Manage Workspace Trust'))
      await commands.executeCommand('workbench.trust.manage');
  } else if (problem.kind === 'failed') {
    output().error(String(problem.cause));
    const message = `vsite's language server did not start in ${site}. That site's vsite may be too old to have "vsite lsp".`;
    if (await window.showErrorMessage(message, 'Show Log')) output().show();
  } else {
    const message = `vsite is not installed in ${site}. For completion and checks, run "npm install" there. Its package.json must list vsite.`;
    if (await window.showWarningMessage(message, 'Try Again')) await servers?.restart();
  }
}
