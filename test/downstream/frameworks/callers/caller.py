"""Makes one call. The test fills in the words that start with a dollar sign."""
import sys

from openapi_client import *

call, url, id = sys.argv[1:]
api = OrdersApi(ApiClient(Configuration(host=url)))
if call == "create":
    print(api.create($PostBody(name="new", secret="s2", address=Address(city="Rome"))).id, end="")
elif call == "read":
    print(api.read(id).name, end="")
elif call == "patch":
    api.change(id, $PatchBody(name="new"))
else:
    order = api.read(id)
    $CONVERT
    api.replace(id, body)
