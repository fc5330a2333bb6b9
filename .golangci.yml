version: "2"

linters:
  default: standard
  enable:
    - copyloopvar
    - depguard
    - errorlint
    - misspell
    - nolintlint
    - revive
    - unconvert
    - usestdlibvars
  settings:
    misspell:
      locale: UK
      # Comments only: strings hold CSS, SVG and other formats' American keywords.
      mode: restricted
      ignore-rules: [color, center]
    nolintlint:
      require-explanation: true
      require-specific: true
    # Imports run down the list of areas: server, teaching, sharing, experiment, analysis, solving, scenario,
    # then sim, solver and base.
    depguard:
      rules:
        http:
          files: ["!**/internal/server/**"]
          deny:
            - { pkg: github.com/labstack/echo, desc: only internal/server knows echo }
            - { pkg: github.com/gorilla/websocket, desc: only internal/server knows gorilla }
        server:
          files: ["!**/internal/server/**", "!**/cmd/**", "!**/scripts/**"]
          deny:
            - { pkg: github.com/eualab/eualab/internal/server, desc: only programs import internal/server }
        teaching:
          files: ["**/internal/teaching/**"]
          list-mode: lax
          allow:
            - github.com/eualab/eualab/internal/teaching
            - github.com/eualab/eualab/internal/sharing
            - github.com/eualab/eualab/internal/experiment
            - github.com/eualab/eualab/internal/analysis
            - github.com/eualab/eualab/internal/solving
            - github.com/eualab/eualab/internal/scenario
            - github.com/eualab/eualab/internal/base
          deny:
            - { pkg: github.com/eualab/eualab/internal, desc: imports run down the list of areas }
            - { pkg: github.com/eualab/eualab/web, desc: only internal/server knows the page }
        sharing:
          files: ["**/internal/sharing/**"]
          list-mode: lax
          allow:
            - github.com/eualab/eualab/internal/sharing
            - github.com/eualab/eualab/internal/experiment
            - github.com/eualab/eualab/internal/analysis
            - github.com/eualab/eualab/internal/solving
            - github.com/eualab/eualab/internal/scenario
            - github.com/eualab/eualab/internal/base
          deny:
            - { pkg: github.com/eualab/eualab/internal, desc: imports run down the list of areas }
            - { pkg: github.com/eualab/eualab/web, desc: only internal/server knows the page }
        experiment:
          files: ["**/internal/experiment/**"]
          list-mode: lax
          allow:
            - github.com/eualab/eualab/internal/experiment
            - github.com/eualab/eualab/internal/analysis
            - github.com/eualab/eualab/internal/solving
            - github.com/eualab/eualab/internal/scenario
            - github.com/eualab/eualab/internal/base
          deny:
            - { pkg: github.com/eualab/eualab/internal, desc: imports run down the list of areas }
            - { pkg: github.com/eualab/eualab/web, desc: only internal/server knows the page }
        analysis:
          files: ["**/internal/analysis/**"]
          list-mode: lax
          allow:
            - github.com/eualab/eualab/internal/analysis
            - github.com/eualab/eualab/internal/solving
            - github.com/eualab/eualab/internal/scenario
            - github.com/eualab/eualab/internal/base
          deny:
            - { pkg: github.com/eualab/eualab/internal, desc: imports run down the list of areas }
            - { pkg: github.com/eualab/eualab/web, desc: only internal/server knows the page }
        solving:
          files: ["**/internal/solving/**"]
          list-mode: lax
          allow:
            - github.com/eualab/eualab/internal/solving
            - github.com/eualab/eualab/internal/scenario
            - github.com/eualab/eualab/internal/base
          deny:
            - { pkg: github.com/eualab/eualab/internal, desc: imports run down the list of areas }
            - { pkg: github.com/eualab/eualab/web, desc: only internal/server knows the page }
        scenario:
          files: ["**/internal/scenario/**"]
          list-mode: lax
          allow:
            - github.com/eualab/eualab/internal/scenario
            - github.com/eualab/eualab/internal/base
          deny:
            - { pkg: github.com/eualab/eualab/internal, desc: imports run down the list of areas }
            - { pkg: github.com/eualab/eualab/web, desc: only internal/server knows the page }
        sim:
          files: ["${base-path}/sim/**", "!$test"]
          list-mode: lax
          allow: [github.com/eualab/eualab/internal/base]
          deny:
            - { pkg: github.com/eualab/eualab/internal, desc: the areas build on sim }
            - { pkg: net/http, desc: sim knows no HTTP }
        solver:
          files: ["${base-path}/solver/**", "!$test"]
          list-mode: lax
          allow: [github.com/eualab/eualab/internal/base/limits, github.com/eualab/eualab/internal/base/norm]
          deny:
            - { pkg: github.com/eualab/eualab/internal, desc: the areas build on solver }
            - { pkg: github.com/eualab/eualab/sim, desc: solver knows no geography }
            - { pkg: github.com/paulmach/orb, desc: solver knows no geography }
            - { pkg: encoding/json, desc: solver knows no JSON }
            - { pkg: net/http, desc: solver knows no HTTP }
        base:
          files: ["**/internal/base/**", "!$test"]
          list-mode: lax
          allow: [github.com/eualab/eualab/internal/base]
          deny:
            - { pkg: github.com/eualab/eualab, desc: everything else builds on base }
  exclusions:
    generated: lax
    presets: [std-error-handling]
    paths: [node_modules]

formatters:
  enable: [gofmt]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
