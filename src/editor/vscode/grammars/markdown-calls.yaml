# Macro calls and ${…} in Markdown, as src/content/markdown/calls/ finds them. A grammar cannot know the theme's macros,
# so it colours every `#name(`. The editor gives it no say within code spans, which are single tokens.
scopeName: markdown.calls.vtl
injectionSelector: >-
  L:text.html.markdown - (markup.raw, markup.fenced_code, markup.math, comment, meta.embedded, meta.verbatim.vtl,
  meta.attribute.event-handler)
patterns:
  - name: constant.character.escape.markdown
    match: \\\\(?=\\*[$#])|\\(?:#(?=@?[\w-]+\(|\{?end)|\$(?=\{(?:site|page|data)\.))

  - name: meta.verbatim.vtl
    begin: (?i)(?=<(?:pre|textarea)[\s>]|<code[\s>].*</code>)
    end: (?i)(?<=</pre>|</textarea>|</code>)(?!\G)
    patterns:
      - include: text.html.derivative

  # Markdown's own rule takes an address, and a picture's text, as one token.
  - name: meta.link.inline.markdown
    begin: (?=!?\[[^\[\]`]*\]\([^\s)]*\$\{(?:site|page|data)\.|!\[[^\[\]`]*\$\{(?:site|page|data)\.[^\[\]`]*\]\()!?\[
    end: \)|$
    patterns:
      - { name: string.other.link.title.markdown, begin: '(?<=\[)(?!\])', end: '(?=\]\()|$' }
      - { contentName: markup.underline.link.markdown, begin: '\]\(', end: '(?=\))|$' }

  # In an address, `#end` and `Page.html#name(int)` are fragments.
  - name: meta.embedded.line.vtl keyword.control.directive.vtl
    match: (?<!="|='|/|\.html|\.md)#(?:end(?![\w-])|\{end\})

  - name: meta.embedded.line.vtl
    begin: (?<!/|\.html|\.md)(#@?[A-Za-z_][\w-]*)(\()
    beginCaptures:
      1: { name: entity.name.function.macro.vtl }
      2: { name: punctuation.section.arguments.begin.vtl }
    end: (\))|^(?=\s*$)
    endCaptures:
      1: { name: punctuation.section.arguments.end.vtl }
    patterns:
      - match: \b([A-Za-z_]\w*)\s*(=)
        captures:
          1: { name: variable.parameter.vtl }
          2: { name: keyword.operator.vtl }
      # A string is text, but for references to these three.
      - name: string.quoted.double.vtl
        begin: '"'
        end: '"(?!")'
        patterns:
          - { name: constant.character.escape.vtl, match: '""' }
          - begin: (?=\$!?\{?(?:site|page|data)\.)
            end: (?!\G)
            patterns:
              - include: text.html.vtl#reference
      - include: text.html.vtl#expression

  - contentName: meta.embedded.line.vtl
    begin: (?=\$\{(?:site|page|data)\.[A-Za-z_])
    end: (?!\G)
    patterns:
      - include: text.html.vtl#reference
