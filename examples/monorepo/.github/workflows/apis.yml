name: APIs
on: pull_request
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 22 }
      - run: npm ci
      - name: The generated files are up to date
        run: npm run check -- --reporter github
      - uses: actions/checkout@v4
        with: { ref: "${{ github.base_ref }}", path: base }
      - name: No type of the SDKs is renamed
        # The pull request that adopts oas-split has nothing to compare with.
        if: hashFiles('base/generated/*/sdk.yaml') != ''
        run: npm run check -- --job sdk --baseline 'base/generated/{dir}/sdk.yaml' --reporter github
