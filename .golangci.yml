version: "2"
run:
  build-tags: [ci, e2e]
  allow-parallel-runners: true
linters:
  default: standard
  enable: [depguard, errorlint, gocritic, misspell, nolintlint, revive, unconvert]
  settings:
    errcheck:
      # Text goes to a buffer, whose Flush reports the failure, or to a terminal.
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln, (*bufio.Writer).WriteString, (*bufio.Writer).WriteByte, (*bufio.Writer).Write]
    depguard:
      rules:
        lang:
          list-mode: lax
          files: ["${base-path}/lang/**"]
          allow: [mayhap/lang, mayhap/internal/seeds]
          deny:
            - {pkg: mayhap/, desc: lang has no semantics and imports only lang}
            - {pkg: fyne.io, desc: lang has no window}
            - {pkg: github.com/goccy/go-graphviz, desc: lang draws nothing}
        core:
          list-mode: lax
          files: ["${base-path}/core/**"]
          deny:
            - {pkg: mayhap/app, desc: imports run from app to core}
            - {pkg: mayhap/editor, desc: imports run from the editor to core}
            - {pkg: mayhap/views, desc: imports run from views to core}
            - {pkg: fyne.io, desc: core has no window}
            - {pkg: github.com/goccy/go-graphviz, desc: core draws nothing}
        engines:
          list-mode: lax
          files: ["${base-path}/core/*/**", "!$test"]
          deny:
            - {pkg: mayhap/core$, desc: the facade imports the engines}
        front:
          list-mode: lax
          files: ["${base-path}/app/**", "${base-path}/editor/**", "${base-path}/views/**", "${base-path}/examples/**"]
          deny:
            - {pkg: mayhap/core/, desc: reach analyses through the facade}
            - {pkg: mayhap/lang, desc: reach languages through the facade}
            - {pkg: fyne.io/fyne/v2/app, desc: only main pulls in OpenGL}
        widgets:
          list-mode: lax
          files: ["${base-path}/editor/**", "${base-path}/views/**"]
          deny:
            - {pkg: mayhap/app, desc: imports run from app to its widgets}
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
