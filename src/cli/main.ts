#!/usr/bin/env node
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { DiagnosticList } from '../base/diagnostics/diagnostic-list.js';
import { Fault } from '../base/diagnostics/fault.js';
import { GENERATORS } from '../build/foreign-site.js';
import { isSiteUrl, SITE_URL_RULE } from '../config/url-rules.js';
import { loadForShortRun } from './short-run.js';
import { EXIT, printDiagnostics, type PrintFlags } from './terminal.js';

const { version } = createRequire(import.meta.url)('../../package.json') as { version: string };
const DIR = ['[dir]', 'the folder that holds site.config.ts or content/', '.'] as const;
const VERBOSE = ['--verbose', 'show every warning, also where there are many of one kind', false] as const;
const AGAINST = ['--against <old>', 'a built site or a sitemap file, whose addresses must still answer'] as const;

// Each command loads its own code, so that it does not load the other commands' dependencies.
const program = new Command('vsite')
  .description('A static site generator whose template language is Velocity (VTL).')
  .version(version)
  .showHelpAfterError('Run "vsite --help" to see the commands and their options.')
  .exitOverride();

program
  .command('build')
  .description('write the site')
  .argument(...DIR)
  .option('--out <dir>', 'the output folder (default: _site)')
  .option('--url <url>', "the site's public address, over the config's", parseUrl)
  .option('--drafts', 'publish drafts too')
  .option('--strict', 'fail on warnings')
  .option('--watch', 'build again after every change')
  .option(...VERBOSE)
  .action(async (dir, options) => {
    if (options.watch) return (await import('./commands/watch.js')).watchCommand(dir, options);
    const { buildCommand, pool } = await loadForShortRun(dir, () => import('./commands/build.js'));
    await buildCommand(dir, options, pool);
  });

program
  .command('serve')
  .description('serve the site, with drafts and live reload')
  .argument(...DIR)
  .option('--port <number>', 'the port; 0 takes any free one (default: the first free one from 1717)', parsePort)
  .option('--host <host>', 'the address to listen on; 0.0.0.0 lets other devices in (default: 127.0.0.1)')
  .option('--open', 'open the site in a browser')
  .option(...VERBOSE)
  .action(async (dir, options) => (await import('./commands/serve.js')).serveCommand(dir, options));

program
  .command('check')
  .description('find faults in templates and links, and write nothing')
  .argument(...DIR)
  .addOption(
    new Option('--format <format>', 'json prints one object on stdout').choices(['text', 'json']).default('text'),
  )
  .option('--url <url>', "the site's public address, over the config's", parseUrl)
  .option('--drafts', 'check drafts too')
  .option(...AGAINST)
  .option(...VERBOSE)
  .action(async (dir, options) => {
    const { checkCommand, pool } = await loadForShortRun(dir, () => import('./commands/check.js'));
    await checkCommand(dir, options, pool);
  });

program
  .command('new')
  .description('make a starter site')
  .argument('<dir>', 'a new or empty folder')
  .action((dir) => reporting(async ({ report }) => (await import('./commands/new.js')).newCommand(dir, report)));

program
  .command('import')
  .description(`make a site from one of ${Object.values(GENERATORS).join(', ')}`)
  .argument('<source>', "the folder that holds the old site's config; it is never changed")
  .argument('<dest>', 'a new or empty folder')
  .addOption(
    new Option('--from <generator>', 'the old generator (default: found from its files)').choices(
      Object.keys(GENERATORS),
    ),
  )
  .option(...AGAINST)
  .action(async (source, dest, options) => (await import('./commands/import.js')).importCommand(source, dest, options));

program
  .command('new-theme')
  .description('make a starter theme')
  .argument('<dir>', 'a new or empty folder, such as themes/mine')
  .action((dir) => reporting(async ({ report }) => (await import('./commands/new.js')).newThemeCommand(dir, report)));

program
  .command('macros')
  .description("list the theme's macros")
  .argument(...DIR)
  .option(...VERBOSE)
  .action((dir, options) =>
    reporting(async (diagnostics) => (await import('./commands/macros.js')).macrosCommand(dir, diagnostics), options),
  );

program
  .command('render')
  .description('render one template to stdout, with plain Velocity behaviour')
  .argument('<file>', 'the template')
  .option('--data <file>', 'its variables, as JSON, YAML, TOML or CSV')
  .option('--properties <file>', 'a velocity.properties file')
  .addOption(new Option('--dialect <version>', 'the version of Velocity').choices(['1.7', '2']).default('1.7'))
  .action((file, options) =>
    reporting(async ({ report }) => (await import('./commands/render.js')).renderCommand(file, options, report)),
  );

program
  .command('lsp')
  .description('run the language server, for an editor')
  .option('--stdio', 'speak on stdin and stdout, which is the only way')
  .addOption(new Option('--clientProcessId <pid>').hideHelp())
  .addOption(new Option('--site <dir>').hideHelp())
  .action(async (options) =>
    (await import('./commands/lsp.js')).lspCommand(fileURLToPath(import.meta.url), version, options),
  );

function parsePort(port: string): number {
  if (/^\d+$/.test(port) && Number(port) <= 65_535) return Number(port);
  throw new InvalidArgumentError('It must be a whole number from 0 to 65535.');
}

function parseUrl(url: string): string {
  if (isSiteUrl(url)) return url;
  throw new InvalidArgumentError(`It must be ${SITE_URL_RULE}.`);
}

/** Runs a command that leaves the printing of its diagnostics, and the exit code, to its caller. One with no `--verbose` shows all. */
async function reporting(
  command: (diagnostics: DiagnosticList) => Promise<void>,
  flags: PrintFlags = { verbose: true },
): Promise<void> {
  const diagnostics = new DiagnosticList();
  try {
    await command(diagnostics);
  } finally {
    printDiagnostics(diagnostics.all, flags);
    if (diagnostics.errors.length > 0) process.exitCode = EXIT.fault;
  }
}

// A reader such as `head` may close the pipe early.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
}

try {
  await program.parseAsync();
} catch (thrown) {
  if (thrown instanceof CommanderError) {
    process.exitCode = thrown.exitCode === 0 ? EXIT.done : EXIT.usage;
  } else if (thrown instanceof Fault) {
    printDiagnostics([thrown.diagnostic]);
    process.exitCode = EXIT.fault;
  } else {
    console.error('vsite has a bug. Please report it, with this trace:');
    throw thrown;
  }
}
