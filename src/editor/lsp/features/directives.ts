export interface DirectiveHelp {
  readonly usage: string;
  readonly doc: string;
  /** What completion writes after the name. */
  readonly snippet?: string;
}

export const DIRECTIVE_HELP: ReadonlyMap<string, DirectiveHelp> = new Map(
  Object.entries({
    set: {
      usage: '#set($name = value)',
      doc: 'Gives a variable a value, for the rest of the page.',
      snippet: '(\\$${1:name} = $2)',
    },
    if: {
      usage: '#if(condition) … #elseif(condition) … #else … #end',
      doc: 'Renders the first branch whose condition is true.',
      snippet: '($1)$0#end',
    },
    elseif: { usage: '#elseif(condition)', doc: 'A further branch of an #if.', snippet: '($1)' },
    else: { usage: '#else', doc: 'The branch for when no other is taken. Directly before a letter, write #{else}.' },
    end: { usage: '#end', doc: 'Closes any block. Directly before a letter, write #{end}.' },
    foreach: {
      usage: '#foreach($item in $list) … #end',
      doc: 'Renders its block for each item of a list, or each value of a map. $foreach has index, count, first, last and hasNext.',
      snippet: '(\\$${1:item} in $2)$0#end',
    },
    macro: {
      usage: '#macro(name $first $second) … #end',
      doc: 'Defines a macro. If it is called as #@name(…) … #end, it has the body as $bodyContent.',
      snippet: '(${1:name})$0#end',
    },
    define: {
      usage: '#define($name) … #end',
      doc: 'Keeps a block in a variable. It is rendered each time that the variable is printed.',
      snippet: '(\\$${1:name})$0#end',
    },
    literal: {
      usage: '#literal() … #end',
      doc: 'Prints valid VTL as it is written. #[[ … ]]# does that for any text.',
      snippet: '()$0#end',
    },
    parse: {
      usage: '#parse("partials/name.vm")',
      doc: 'Renders another template here, with the same variables. With super: before the name, it is the file of the layers below.',
      snippet: '("$1")',
    },
    include: {
      usage: '#include("assets/name.svg")',
      doc: 'Copies a file in as it is. To render a template, use #parse.',
      snippet: '("$1")',
    },
    evaluate: { usage: '#evaluate($code)', doc: 'Renders a string as a template.', snippet: '($1)' },
    break: { usage: '#break', doc: 'Leaves the nearest loop, macro, block or file.' },
    stop: { usage: '#stop', doc: 'Ends the page.' },
  }),
);
