version: "2"
run:
  build-tags: [ci, e2e]
  allow-parallel-runners: true
linters:
  default: standard
  enable: [depguard, errorlint, gocritic, lll, misspell, nolintlint, revive, unconvert]
  exclusions:
    rules:
      # Tests quote models and messages, which are clearest on one line.
      - {path: _test\.go, linters: [lll]}
  settings:
    misspell:
      # MTSA spells a field of a goal so.
      ignore-rules: [lazyness]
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
        # The groups of core, each of which may import only those before it.
        core-internal:
          list-mode: lax
          files: ["${base-path}/core/internal/**", "!$test", "!${base-path}/core/internal/subsets/**"]
          deny:
            - {pkg: mayhap/core/mts, desc: mts comes after internal}
            - {pkg: mayhap/core/model, desc: model comes after internal}
            - {pkg: mayhap/core/engine, desc: engine comes after internal}
            - {pkg: mayhap/core/logic, desc: logic comes after internal}
            - {pkg: mayhap/core/check, desc: check comes after internal}
            - {pkg: mayhap/core/build, desc: build comes after internal}
            - {pkg: mayhap/core/front, desc: front comes after internal}
            - {pkg: mayhap/core/tool, desc: tool comes after internal}
        core-mts:
          list-mode: lax
          files: ["${base-path}/core/mts/**", "!$test", "${base-path}/core/internal/subsets/**"]
          deny:
            - {pkg: mayhap/core/model, desc: model comes after mts}
            - {pkg: mayhap/core/engine, desc: engine comes after mts}
            - {pkg: mayhap/core/logic, desc: logic comes after mts}
            - {pkg: mayhap/core/check, desc: check comes after mts}
            - {pkg: mayhap/core/build, desc: build comes after mts}
            - {pkg: mayhap/core/front, desc: front comes after mts}
            - {pkg: mayhap/core/tool, desc: tool comes after mts}
        core-model:
          list-mode: lax
          files: ["${base-path}/core/model/**", "!$test", "${base-path}/core/scenario/**"]
          deny:
            - {pkg: mayhap/core/engine, desc: engine comes after model}
            - {pkg: mayhap/core/logic, desc: logic comes after model}
            - {pkg: mayhap/core/check, desc: check comes after model}
            - {pkg: mayhap/core/build, desc: build comes after model}
            - {pkg: mayhap/core/front, desc: front comes after model}
            - {pkg: mayhap/core/tool, desc: tool comes after model}
        core-engine:
          list-mode: lax
          files: ["${base-path}/core/engine/**", "!$test"]
          deny:
            - {pkg: mayhap/core/logic, desc: logic comes after engine}
            - {pkg: mayhap/core/check, desc: check comes after engine}
            - {pkg: mayhap/core/build, desc: build comes after engine}
            - {pkg: mayhap/core/front, desc: front comes after engine}
            - {pkg: mayhap/core/tool, desc: tool comes after engine}
        core-logic:
          list-mode: lax
          files: ["${base-path}/core/logic/**", "!$test"]
          deny:
            - {pkg: mayhap/core/check, desc: check comes after logic}
            - {pkg: mayhap/core/build, desc: build comes after logic}
            - {pkg: mayhap/core/front, desc: front comes after logic}
            - {pkg: mayhap/core/tool, desc: tool comes after logic}
        core-check:
          list-mode: lax
          files: ["${base-path}/core/check/**", "!$test"]
          deny:
            - {pkg: mayhap/core/build, desc: build comes after check}
            - {pkg: mayhap/core/front, desc: front comes after check}
            - {pkg: mayhap/core/tool, desc: tool comes after check}
        core-build:
          list-mode: lax
          files: ["${base-path}/core/build/**", "!$test"]
          deny:
            - {pkg: mayhap/core/front, desc: front comes after build}
            - {pkg: mayhap/core/tool, desc: tool comes after build}
        core-front:
          list-mode: lax
          files: ["${base-path}/core/front/**", "!$test"]
          deny:
            - {pkg: mayhap/core/tool, desc: tool comes after front}
        clients:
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
