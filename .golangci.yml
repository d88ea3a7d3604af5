version: "2"
linters:
  default: standard
  enable:
    - copyloopvar
    - errorlint
    - gocritic
    - intrange
    - misspell
    - nolintlint
    - revive
    - unconvert
    - unparam
  settings:
    govet:
      disable:
        - inline # it would turn constraints.Ordered, which the API names, into cmp.Ordered
  exclusions:
    rules:
      - path: _test\.go
        source: internal/testonly/(testkit|treekit)
        text: dot-imports
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
