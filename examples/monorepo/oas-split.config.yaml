# yaml-language-server: $schema=node_modules/oas-split/config.schema.json
input: apis/*/openapi.yaml
strict: true
# A later readOnly then renames nothing, and a shared schema has the same variants in every API.
alwaysSplit: true

jobs:
  sdk:
    output: generated/{dir}/sdk.yaml
    for: openapi-generator:typescript-fetch
  server:
    output: generated/{dir}/server.yaml
    for: validator
  docs:
    command: explain
    output: generated/{dir}/fields.md
