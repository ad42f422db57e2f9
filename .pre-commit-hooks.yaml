# always_run, because the documents of a config file's jobs may be anywhere. With neither jobs nor files, --hook does nothing.
- id: oas-split
  name: oas-split
  description: Write the split documents again. Name them in oas-split.config.yaml, or with -o in args.
  entry: oas-split --hook
  language: node
  require_serial: true
  always_run: true
  stages: [pre-commit, manual]
  minimum_pre_commit_version: 3.2.0
  files: ^(api|openapi|swagger)\.(ya?ml|json)$
- id: oas-split-drift
  name: oas-split fold --strict
  description: Fail if hand-made copies of a schema have drifted apart.
  entry: oas-split fold --strict --hook
  language: node
  require_serial: true
  always_run: true
  stages: [pre-commit, manual]
  minimum_pre_commit_version: 3.2.0
  files: ^(api|openapi|swagger)\.(ya?ml|json)$
