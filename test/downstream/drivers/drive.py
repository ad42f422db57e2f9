"""Builds objects through their constructors as a user would, and lets the generated code write or read them."""

import enum
import importlib
import json
import os
import sys
import types
import typing
from pathlib import Path

import httpx
import pydantic


def build(kind, value, member, models):
    if typing.get_origin(kind) is typing.Annotated:
        return build(typing.get_args(kind)[0], value, member, models)
    if value is None:
        return None
    if typing.get_origin(kind) in (typing.Union, types.UnionType):
        return first_fit(typing.get_args(kind), value, member, models)
    if typing.get_origin(kind) is list and isinstance(value, list):
        return [build(typing.get_args(kind)[0], each, None, models) for each in value]
    if isinstance(kind, type) and issubclass(kind, enum.Enum):
        return kind(value)
    if not isinstance(kind, type) or kind.__module__ == "builtins" or typing.get_origin(kind):
        if isinstance(value, dict) or (isinstance(kind, type) and not isinstance(value, kind)):
            raise TypeError(f"{value} is no {kind}")
        return value
    if issubclass(kind, pydantic.BaseModel):
        hints = {name: field.annotation for name, field in kind.model_fields.items()}
    else:
        hints = typing.get_type_hints(kind, localns=vars(models))
    if "root" in hints:
        return kind(build(hints["root"], value, member, models))
    if "actual_instance" in hints:
        branches = [hint for name, hint in hints.items() if name.endswith("_validator")]
        return kind(first_fit(branches, value, member, models))
    if member and member is not kind:
        if not issubclass(member, kind):
            raise TypeError(f"{member} is no {kind}")
        return build(member, value, None, models)
    return kind(**{name: build(hints[name], each, None, models) for name, each in value.items()})


def first_fit(kinds, value, member, models):
    errors = []
    for kind in kinds:
        try:
            return build(kind, value, member, models)
        except Exception as error:
            errors.append(error)
    raise TypeError(errors)


def actual(read):
    return getattr(read, "actual_instance", getattr(read, "root", read))


def classes_in(models):
    return {name.lower(): kind for name, kind in vars(models).items()}


def unwrapped(data):
    """A oneOf inside a model is a wrapper around its value."""
    if not isinstance(data, dict):
        return data
    if "actual_instance" in data:
        return unwrapped(data["actual_instance"])
    return {key: unwrapped(value) for key, value in data.items()}


def from_dict(job):
    return openapi_generator(job, lambda body, value, *_: body.from_dict(value))


def openapi_generator(job, build=build):
    package = importlib.import_module("openapi_client")
    client, classes = package.ApiClient(), classes_in(package.models)

    def make(call):
        body = classes[call["body"]]
        if call["operation"] != "read":
            built = build(body, call["value"], classes.get(call.get("member")), package.models)
            return {"value": client.sanitize_for_serialization(built)}
        read = actual(client.deserialize(json.dumps(call["value"]), body.__name__, "application/json"))
        return {"value": unwrapped(read.model_dump(mode="json", exclude={"additional_properties"})), "type": type(read).__name__}

    return make


def python_client(job):
    from openapi_python_client.cli import app

    Path("config.yaml").write_text("post_hooks: []")
    app(["generate", "--path=api.yaml", "--meta=none", "--output-path=openapi_client", "--config=config.yaml", "--overwrite"], standalone_mode=False)
    models = importlib.import_module("openapi_client.models")
    vars(models)["Unset"] = importlib.import_module("openapi_client.types").Unset

    def make(call):
        endpoint = importlib.import_module(f"openapi_client.api.default.{call['operation']}")
        sent = []

        def answer(request):
            sent.append(request.content)
            return httpx.Response(200, json=call["value"])

        client = importlib.import_module("openapi_client").Client("http://localhost", httpx_args={"transport": httpx.MockTransport(answer)})
        if call["operation"] == "read":
            read = endpoint.sync(client=client)
            return {"value": read.to_dict(), "type": type(read).__name__}
        body = typing.get_type_hints(endpoint.sync_detailed)["body"]
        endpoint.sync_detailed(client=client, body=build(body, call["value"], classes_in(models).get(call.get("member")), models))
        return {"value": json.loads(sent[0])}

    return make


def datamodel(job):
    from datamodel_code_generator.__main__ import main

    main(["--input=api.yaml", "--input-file-type=openapi", "--output-model-type=pydantic_v2.BaseModel", "--output=openapi_client.py"])
    models = importlib.import_module("openapi_client")
    classes = classes_in(models)
    leaves_out = {"exclude_unset" if "exclude_unset" in job["settings"] else "exclude_none": True}

    def make(call):
        body = classes[call["body"]]
        if call["operation"] != "read":
            built = build(body, call["value"], classes.get(call.get("member")), models)
            return {"value": built.model_dump(mode="json", **leaves_out)}
        read = actual(body.model_validate(call["value"]))
        return {"value": read.model_dump(mode="json"), "type": type(read).__name__}

    return make


def attempt(action, *args):
    try:
        return action(*args)
    except Exception as error:
        return {"error": repr(error)}


def outcomes_of(job):
    os.chdir(job["folder"])
    sys.path[:2] = [job["folder"], os.path.join(job["folder"], "out")]
    for name in [name for name in sys.modules if name.startswith("openapi_client")]:
        del sys.modules[name]
    make = attempt(globals()[sys.argv[1]], job)
    return [attempt(make, call) if callable(make) else make for call in job["calls"]]


home = Path.cwd()
sys.path[:0] = ["", ""]
outcomes = {job["name"]: outcomes_of(job) for job in json.loads((home / "jobs.json").read_text())}
(home / "outcomes.json").write_text(json.dumps(outcomes))
