import type { ClientCapabilities, SignatureHelp, SignatureInformation } from 'vscode-languageserver/node';
import { usageOf } from '../../../theme/macro-usage.js';
import { formatCall, type Member, parameterAt } from '../../../vtl/host.js';
import { argumentIndexAt, type ArgumentList, listAt } from '../syntax/tokens.js';
import { macroCalledBy, parameterIndexAt } from './macros.js';
import { overloadsOf, ownerAt, signatureOf } from './members.js';
import type { SiteFile } from './site-file.js';

export function signatureAt(
  file: SiteFile,
  offset: number,
  capabilities: ClientCapabilities,
): SignatureHelp | undefined {
  const takesOffsets =
    capabilities.textDocument?.signatureHelp?.signatureInformation?.parameterInformation?.labelOffsetSupport;
  const signature = (label: string, parameters: readonly string[], documentation?: string): SignatureInformation => {
    let end = label.indexOf('(');
    const offsetsOf = (text: string): [number, number] => [(end = label.indexOf(text, end)), (end += text.length)];
    return {
      label,
      documentation,
      parameters: parameters.map((text) => ({ label: takesOffsets ? offsetsOf(text) : text })),
    };
  };

  const syntax = file.syntax(offset);
  // Within an index or a call that has no signature, the call around it counts.
  for (let list: ArgumentList | undefined = listAt(syntax, offset); list; list = list.callee.within) {
    const { callee } = list;
    const macro = callee.kind === 'tag' && macroCalledBy(callee, file);
    if (macro) {
      const { call, parameters } = usageOf(macro);
      const index = parameterIndexAt(macro, list, offset);
      const activeParameter = index < 0 ? parameters.length : index;
      return { signatures: [signature(call, parameters, macro.doc)], activeSignature: 0, activeParameter };
    }
    const overloads = callee.kind === 'member' ? overloadsOf(ownerAt(file, callee)!, callee.name) : [];
    if (overloads.length === 0) continue;
    const index = argumentIndexAt(list, offset);
    const last = list.commas.length;
    const activeSignature = Math.max(
      0,
      overloads.findIndex((member) => parameterAt(member, last)),
    );
    const active = overloads[activeSignature]!;
    const parameter = parameterAt(active, index);
    return {
      signatures: overloads.map((member) => signature(signatureOf(member), parametersOf(member), member.doc)),
      activeSignature,
      activeParameter: parameter ? active.parameters!.indexOf(parameter) : index,
    };
  }
  return undefined;
}

function parametersOf(member: Member): string[] {
  const list = formatCall(member).slice(member.name.length + 1, -1);
  return list === '' ? [] : list.split(', ');
}
