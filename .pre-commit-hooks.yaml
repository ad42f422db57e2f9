- id: oas-split
  name: oas-split
  description: Write the split document again. Name it in oas-split.config.yaml, or with -o in args.
  entry: oas-split
  language: node
  require_serial: true
  files: ^(api|openapi|swagger)\.(ya?ml|json)$
- id: oas-split-drift
  name: oas-split fold --strict
  description: Fail if hand-made copies of a schema have drifted apart.
  entry: oas-split fold --strict
  language: node
  require_serial: true
  files: ^(api|openapi|swagger)\.(ya?ml|json)$
