// Packs src/editor/vscode/ into a .vsix, in the folder that the argument names or at the top of the project.
// A .vsix is a zip file with two descriptions of itself. Microsoft's packer, vsce, needs Node 22 and many packages.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { extname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { escapeUTF8 as escapeXml } from 'entities';
import { zipSync } from 'fflate';
import { load } from 'js-yaml';
import { build } from 'rolldown';

const PROJECT = fileURLToPath(new URL('..', import.meta.url));
const SOURCE = join(PROJECT, 'src/editor/vscode');
const CONTENT_TYPES = {
  '.cjs': 'application/javascript',
  '.json': 'application/json',
  '.md': 'text/markdown',
  '.txt': 'text/plain',
  '.vsixmanifest': 'text/xml',
};

const read = (...path) => readFileSync(join(...path), 'utf8');

/** The bundle holds other packages' code, whose licences must go with it. */
function noticesFor(moduleIds) {
  const folders = new Set(moduleIds.flatMap((id) => /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(id) ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, version } = JSON.parse(read(folder, 'package.json'));
    const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    return `${name} ${version}\n\n${read(folder, licence)}`;
  });
  return notices.join('\n\n');
}

function vsixManifestFor({ name, version, publisher, displayName, description, categories, engines, extensionKind }) {
  return `<?xml version="1.0" encoding="utf-8"?>
<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="${name}" Version="${version}" Publisher="${publisher}"/>
    <DisplayName>${escapeXml(displayName)}</DisplayName>
    <Description xml:space="preserve">${escapeXml(description)}</Description>
    <Categories>${categories}</Categories>
    <Properties>
      <Property Id="Microsoft.VisualStudio.Code.Engine" Value="${escapeXml(engines.vscode)}"/>
      <Property Id="Microsoft.VisualStudio.Code.ExtensionKind" Value="${extensionKind}"/>
    </Properties>
    <License>extension/LICENSE.txt</License>
  </Metadata>
  <Installation><InstallationTarget Id="Microsoft.VisualStudio.Code"/></Installation>
  <Dependencies/>
  <Assets>
    <Asset Type="Microsoft.VisualStudio.Code.Manifest" Path="extension/package.json" Addressable="true"/>
    <Asset Type="Microsoft.VisualStudio.Services.Content.Details" Path="extension/README.md" Addressable="true"/>
    <Asset Type="Microsoft.VisualStudio.Services.Content.License" Path="extension/LICENSE.txt" Addressable="true"/>
  </Assets>
</PackageManifest>
`;
}

function contentTypesFor(names) {
  const defaults = [...new Set(names.map(extname))].map(
    (extension) => `<Default Extension="${extension}" ContentType="${CONTENT_TYPES[extension]}"/>`,
  );
  return `<?xml version="1.0" encoding="utf-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">${defaults.join('')}</Types>
`;
}

const { version } = JSON.parse(read(PROJECT, 'package.json'));
const manifest = { ...JSON.parse(read(SOURCE, 'manifest.json')), version };
const { output } = await build({
  cwd: PROJECT,
  input: join(SOURCE, 'extension.ts'),
  platform: 'node',
  external: ['vscode'],
  write: false,
  output: { format: 'cjs', minify: true, codeSplitting: false },
});
const grammars = manifest.contributes.grammars.map(({ path }) => [
  path.replace('./', 'extension/'),
  JSON.stringify(load(read(SOURCE, path.replace(/\.json$/, '.yaml')))),
]);
const files = {
  'extension.vsixmanifest': vsixManifestFor(manifest),
  'extension/package.json': JSON.stringify(manifest, null, 2),
  'extension/extension.cjs': output[0].code,
  'extension/language-configuration.json': read(SOURCE, 'language-configuration.json'),
  'extension/README.md': read(SOURCE, 'README.md'),
  'extension/LICENSE.txt': read(PROJECT, 'LICENSE'),
  'extension/ThirdPartyNotices.txt': noticesFor(output[0].moduleIds),
  ...Object.fromEntries(grammars),
};
files['[Content_Types].xml'] = contentTypesFor(Object.keys(files));

const dir = resolve(process.argv[2] ?? PROJECT);
const path = join(dir, `${manifest.name}-${version}.vsix`);
mkdirSync(dir, { recursive: true });
writeFileSync(
  path,
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)]))),
);
console.log(`Packed the extension. To install it, type:\n\n  code --install-extension "${path}"`);
