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
    # Imports run one way: cmd -> internal/web -> other internal packages -> sim -> solver.
    depguard:
      rules:
        web:
          files: ["!**/internal/web/**"]
          deny:
            - pkg: github.com/labstack/echo
              desc: only internal/web knows echo
            - pkg: github.com/gorilla/websocket
              desc: only internal/web knows gorilla
        below-web:
          files: ["!**/internal/web/**", "!**/cmd/**"]
          deny:
            - pkg: github.com/eualab/eualab/internal/web
              desc: only commands import internal/web
        sim:
          files: ["**/sim/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/eualab/eualab/internal/coverage
            - github.com/eualab/eualab/internal/limits
            - github.com/eualab/eualab/internal/norm
            - github.com/eualab/eualab/internal/rawfile
            - github.com/eualab/eualab/internal/rawjson
          deny:
            - pkg: github.com/eualab/eualab/internal
              desc: internal packages build on sim, not the reverse
            - pkg: net/http
              desc: sim knows no HTTP
        solver:
          files: ["**/solver/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/eualab/eualab/internal/limits
            - github.com/eualab/eualab/internal/norm
          deny:
            - pkg: github.com/eualab/eualab/internal
              desc: internal packages build on solver, not the reverse
            - pkg: github.com/eualab/eualab/sim
              desc: solver knows no geography
            - pkg: github.com/paulmach/orb
              desc: solver knows no geography
            - pkg: encoding/json
              desc: solver knows no JSON
            - pkg: net/http
              desc: solver knows no HTTP
        # What sim and solver share with the rest lies beneath both.
        leaves:
          files: ["**/internal/{coverage,limits,norm,rawfile,rawjson}/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/eualab/eualab/internal/limits
          deny:
            - pkg: github.com/eualab/eualab
              desc: sim or solver imports this package, so it imports nothing of ours but limits
  exclusions:
    generated: lax
    presets: [std-error-handling]
    paths: [node_modules]

formatters:
  enable: [gofmt]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
