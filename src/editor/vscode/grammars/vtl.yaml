# VTL in HTML. The rules follow the engine's parser in src/vtl/syntax/, for Velocity 1.7 where the dialects differ.
# Each piece of VTL is `meta.embedded`, so that the editor does not take it for the string or comment around it.
name: Velocity
scopeName: text.html.vtl
patterns:
  - include: '#front-matter'
  - include: text.html.derivative

# The engine does not know HTML, so VTL counts in attributes, scripts, styles and HTML's comments too.
injections:
  L:text.html.vtl - (meta.embedded.line.vtl, meta.embedded.block.frontmatter):
    patterns:
      - include: '#comment'
      - include: '#verbatim'
      - include: '#statement'
      # The rules of HTML, CSS and JavaScript would read on into the VTL after a word, as in `aria-busy#end`.
      - match: (?<![\w-])[\w-]++(?=\$!?\{?[A-Za-z_]|#\{?(?:if|else|elseif|end|foreach)\b|#\w+\()
      - name: meta.tag.other.html
        begin: (</?)([\w-]*)(?=\$!?\{?[A-Za-z_]|#\{?if\b)
        beginCaptures:
          1: { name: punctuation.definition.tag.begin.html }
          2: { name: entity.name.tag.html }
        end: /?>|(?=<)
        endCaptures:
          0: { name: punctuation.definition.tag.end.html }
        patterns:
          - include: text.html.basic#attribute
  L:meta.attribute - (string, meta.embedded):
    patterns:
      - name: string.unquoted.html
        match: (?<==)[^\s"'<>=$#\\]++(?=\$!?\{?[A-Za-z_])

repository:
  front-matter:
    patterns:
      - name: meta.embedded.block.frontmatter
        begin: \A---[ \t]*$
        end: ^---[ \t]*$
        patterns:
          # `while` ends YAML's own open rules at the closing line.
          - begin: ^
            while: ^(?!---[ \t]*$)
            patterns:
              - include: source.yaml
      - name: meta.embedded.block.frontmatter
        begin: \A\+\+\+[ \t]*$
        end: ^\+\+\+[ \t]*$

  comment:
    patterns:
      - name: meta.embedded.line.vtl comment.line.number-sign.vtl
        match: '##.*'
      - name: meta.embedded.line.vtl comment.block.documentation.vtl
        begin: '#\*\*(?!#)'
        end: \*#
      - name: meta.embedded.line.vtl comment.block.vtl
        begin: '#\*'
        end: \*#

  verbatim:
    name: meta.embedded.line.vtl
    contentName: string.unquoted.verbatim.vtl
    begin: '#\[\['
    end: \]\]#
    captures:
      0: { name: keyword.other.verbatim.vtl }

  statement:
    patterns:
      - name: constant.character.escape.vtl
        match: \\\\(?=\\*[$#])|\\(?:\$(?=!?\{?[A-Za-z_])|#(?=\{?[A-Za-z_@]))
      - include: '#directive'
      - include: '#call'
      - include: '#reference'

  directive:
    patterns:
      - name: meta.embedded.line.vtl
        begin: (#(?:macro|\{macro\}))\s*(\()\s*(\w+)?
        beginCaptures:
          1: { name: keyword.control.directive.vtl }
          2: { name: punctuation.section.arguments.begin.vtl }
          3: { name: entity.name.function.definition.vtl }
        end: &arguments-end (\))|^(?=\s*(?:</?[A-Za-z]|#[A-Za-z@{]))
        endCaptures: &arguments-end-captures
          1: { name: punctuation.section.arguments.end.vtl }
        patterns:
          - include: '#comment'
          - include: '#expression'
      # The second way to end keeps a parenthesis that is not closed yet from colouring the rest of the file.
      - name: meta.embedded.line.vtl
        begin: (#(?:(\{)|)(?:set|if|elseif|foreach|define|literal|include|parse|evaluate|break|stop)(?(2)\}|))\s*(\()
        beginCaptures:
          1: { name: keyword.control.directive.vtl }
          3: { name: punctuation.section.arguments.begin.vtl }
        end: *arguments-end
        endCaptures: *arguments-end-captures
        patterns:
          - include: '#expression'
      - name: meta.embedded.line.vtl keyword.control.directive.vtl
        match: '#(?:(?:end|else|break|stop)(?![\w@])|\{(?:end|else|break|stop)\})'

  # A bare `#word` is a call only where a macro has that name, and is more often a colour or an anchor.
  call:
    patterns:
      - name: meta.embedded.line.vtl
        begin: (#(?:@?[A-Za-z_]\w*|\{@?[A-Za-z_]\w*\}))[ \t]*(\()
        beginCaptures:
          1: { name: entity.name.function.macro.vtl }
          2: { name: punctuation.section.arguments.begin.vtl }
        end: *arguments-end
        endCaptures: *arguments-end-captures
        patterns:
          - include: '#expression'
      - name: meta.embedded.line.vtl entity.name.function.macro.vtl
        match: '#(?:@[A-Za-z_]\w*|\{@[A-Za-z_]\w*\})'

  reference:
    patterns:
      - name: meta.embedded.line.vtl
        begin: (\$!?\{)([A-Za-z_][\w-]*)
        beginCaptures:
          1: { name: punctuation.definition.template-expression.begin.vtl }
          2: { name: variable.other.readwrite.vtl }
        end: (\})|(?![.\[|])
        endCaptures:
          1: { name: punctuation.definition.template-expression.end.vtl }
        patterns:
          - include: '#step'
          - begin: \|
            beginCaptures:
              0: { name: keyword.operator.vtl }
            end: (?=\})|$
            patterns:
              - include: '#expression'
      - name: meta.embedded.line.vtl
        begin: (\$!?)[A-Za-z_][\w-]*
        beginCaptures:
          0: { name: variable.other.readwrite.vtl }
          1: { name: punctuation.definition.variable.vtl }
        end: (?!\.[A-Za-z]|\[(?![\]^]))
        patterns:
          - include: '#step'

  step:
    patterns:
      - begin: (\.)([A-Za-z_][\w-]*)(\()(?!#)
        beginCaptures:
          1: { name: punctuation.accessor.vtl }
          2: { name: entity.name.function.member.vtl }
          3: { name: punctuation.section.arguments.begin.vtl }
        end: *arguments-end
        endCaptures: *arguments-end-captures
        patterns:
          - include: '#expression'
      - match: (\.)([A-Za-z_][\w-]*)
        captures:
          1: { name: punctuation.accessor.vtl }
          2: { name: variable.other.property.vtl }
      - begin: \[
        end: \]|$
        captures:
          0: { name: punctuation.section.brackets.vtl }
        patterns:
          - include: '#expression'

  expression:
    patterns:
      - include: '#reference'
      - name: string.quoted.double.vtl
        begin: '"'
        end: '"(?!")'
        patterns:
          - { name: constant.character.escape.vtl, match: '""|\\u\h{4}' }
          - { name: comment.line.number-sign.vtl, match: '##(?:[^"\n]|"")*' }
          - { name: comment.block.vtl, match: '#\*(?:[^"]|"")*?\*#' }
          - include: '#verbatim'
          - include: '#statement'
      - name: string.quoted.single.vtl
        begin: "'"
        end: "'(?!')"
        patterns:
          - { name: constant.character.escape.vtl, match: "''" }
      - name: constant.numeric.vtl
        match: (?<![\w)\]])-?(?:\d+(?:\.(?!\.)\d*)?|(?<!\.)\.\d+)(?:[eE][-+]?\d+)?
      - { name: constant.language.boolean.vtl, match: \b(?:true|false)\b }
      - { name: keyword.control.in.vtl, match: \bin\b }
      - { name: keyword.operator.word.vtl, match: \b(?:and|or|not|eq|ne|lt|le|gt|ge)\b }
      - { name: keyword.operator.vtl, match: '[=!<>]=?|&&|\|\||\.\.|[-+*/%]' }
      - { name: punctuation.separator.vtl, match: '[,:]' }
      - begin: \(
        end: *arguments-end
        patterns:
          - include: '#expression'
