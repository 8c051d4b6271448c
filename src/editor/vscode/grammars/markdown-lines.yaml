# Takes the place of Markdown's paragraph on two kinds of line:
# - One that starts with a call. The call's rule comes before the paragraph's there, so the rest of the line would have
#   no emphasis or code. Unlike a paragraph, this also lets the arguments span lines.
# - One that holds a ${…}. In a paragraph, the editor's rule for math takes all between two of those as a formula.
# The manifest lists this before markdown-calls, since the first of two rules at one place wins.
scopeName: markdown.lines.vtl
injectionSelector: >-
  L:text.html.markdown - (markup.raw, markup.fenced_code, markup.math, comment, meta.embedded, meta.verbatim.vtl,
  meta.line.vtl, meta.paragraph, meta.tag, meta.link, string, markup.heading, markup.table)
patterns:
  - name: meta.line.vtl
    begin: |-
      (?x) (?:^|\G) [ ]{0,3} (?:
        (?= \\* \# (?: @?[A-Za-z_][\w-]*\( | \{?end ) | <code[\s>] )
      | (?! [\s>|<] | \#+\s | [-+*]\s | \d+[.)]\s | ``` | ~~~ | \[[^\]]*\]: )  # The start of another kind of block
        (?= .* \$\{(?:site|page|data)\. )
      )
    end: $
    patterns:
      - include: text.html.markdown#inline
      - include: text.html.derivative
