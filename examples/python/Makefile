pets: split.yaml .venv
	PATH="$(CURDIR)/.venv/bin:$$PATH" openapi-python-client generate --path split.yaml --meta none --output-path pets --overwrite

split.yaml: api.yaml
	node oas-split.cjs api.yaml -o split.yaml --for openapi-python-client

.venv:
	python3 -m venv .venv
	.venv/bin/pip install --quiet openapi-python-client==0.29.1 attrs httpx
