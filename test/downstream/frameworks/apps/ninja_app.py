"""django-ninja, with one schema for responses and for PUT. The argument is the port."""

import secrets
import sys
from enum import Enum
from typing import Annotated, Literal
from wsgiref.simple_server import make_server

import django
from django.conf import settings

settings.configure(SECRET_KEY="test", ALLOWED_HOSTS=["127.0.0.1"], ROOT_URLCONF=__name__)
django.setup()

from bills import Bills
from django.core.wsgi import get_wsgi_application
from django.urls import path
from ninja import Field, NinjaAPI, Schema

READ_ONLY = {"json_schema_extra": {"readOnly": True}}


class Status(str, Enum):
    open = "open"
    paid = "paid"


class Address(Schema):
    city: str


class OrderBase(Schema):
    name: str
    priority: int = 3
    status: Status = Status.open
    address: Address = None
    tags: list[str] = None


class OrderIn(OrderBase):
    secret: str


class OrderOut(OrderBase):
    id: str


class OrderPatch(OrderBase):
    name: str = None
    secret: str = None


class Place(Schema):
    city: str
    street: str
    country: str = "US"


class Digest(Schema):
    weekly: bool = True
    hour: int = 8


class Mail(Schema):
    sender: str = "shop"
    digest: Digest = None


class Line(Schema):
    id: str = Field(None, **READ_ONLY)
    sku: str


class Card(Schema):
    kind: Literal["card"] = "card"
    last: str


class Bank(Schema):
    kind: Literal["bank"] = "bank"
    iban: str


class Bill(Schema):
    id: str = Field(None, **READ_ONLY)
    title: str = None
    rank: int = 3
    place: Place = None
    mail: Mail = None
    lines: list[Line] = None
    payment: Annotated[Card | Bank, Field(discriminator="kind")] = None


class BillPatch(Bill):
    pass


api = NinjaAPI()
orders, bills = {}, Bills()


@api.post("/orders", response=OrderOut, exclude_none=True)
def create_order(request, order: OrderIn):
    return replace_order(request, secrets.token_hex(), order)


@api.get("/orders/{id}", response=OrderOut, exclude_none=True)
def read_order(request, id: str):
    return orders[id]


@api.put("/orders/{id}", response=OrderOut, exclude_none=True)
def replace_order(request, id: str, order: OrderIn):
    orders[id] = {"id": id, "tags": [], **order.dict(exclude_none=True)}
    return orders[id]


@api.patch("/orders/{id}", response=OrderOut, exclude_none=True)
def update_order(request, id: str, order: OrderPatch):
    orders[id].update(order.dict(exclude_unset=True))
    return orders[id]


@api.get("/stored/{id}", include_in_schema=False)
def stored(request, id: str):
    return orders[id]


@api.get("/bills/{id}", response=Bill)
def read_bill(request, id: str):
    return bills[id]


@api.put("/bills/{id}", response=Bill)
def replace_bill(request, id: str, bill: Bill):
    return bills.replace(id, bill.dict())


@api.patch("/bills/{id}", response=Bill)
def update_bill(request, id: str, bill: BillPatch):
    return bills.change(id, bill.dict(exclude_unset=True))


@api.patch("/bills", response=list[Bill])
def update_bills(request, rows: list[BillPatch]):
    return [bills.change(row.id, row.dict(exclude_unset=True)) for row in rows]


urlpatterns = [path("", api.urls)]
make_server("127.0.0.1", int(sys.argv[1]), get_wsgi_application()).serve_forever()
