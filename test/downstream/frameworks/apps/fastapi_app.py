"""FastAPI, with one model for each use. The argument is the port."""
import secrets
import sys
from enum import Enum
from typing import Annotated, Literal

import uvicorn
from bills import Bills
from fastapi import FastAPI
from pydantic import BaseModel, Field


class Status(str, Enum):
    open = "open"
    paid = "paid"


class Address(BaseModel):
    city: str


class OrderBase(BaseModel):
    name: str
    priority: int = 3
    status: Status = Status.open
    address: Address | None = None
    tags: list[str] = []


class OrderCreate(OrderBase):
    secret: str


class OrderPublic(OrderBase):
    id: str


class OrderUpdate(OrderBase):
    name: str | None = None
    secret: str | None = None


class Place(BaseModel):
    city: str
    street: str
    country: str = "US"


class Digest(BaseModel):
    weekly: bool = True
    hour: int = 8


class Mail(BaseModel):
    sender: str = "shop"
    digest: Digest = Digest()


class Line(BaseModel):
    id: str | None = Field(None, json_schema_extra={"readOnly": True})
    sku: str


class Card(BaseModel):
    kind: Literal["card"] = "card"
    last: str


class Bank(BaseModel):
    kind: Literal["bank"] = "bank"
    iban: str


Payment = Annotated[Card | Bank, Field(discriminator="kind")]


class Bill(BaseModel):
    id: str = Field("", json_schema_extra={"readOnly": True})
    title: str
    rank: int = 3
    place: Place
    mail: Mail
    lines: list[Line]
    payment: Payment


class BillUpdate(BaseModel):
    title: str = None
    rank: int = 3
    place: Place = None
    mail: Mail = None
    lines: list[Line] = None
    payment: Payment = None


class BillRow(BaseModel):
    id: str
    title: str = None
    rank: int = 3


app = FastAPI()
orders: dict[str, dict] = {}


@app.post("/orders", response_model=OrderPublic)
def create_order(order: OrderCreate):
    return replace_order(secrets.token_hex(), order)


@app.get("/orders/{id}", response_model=OrderPublic)
def read_order(id: str):
    return orders[id]


@app.put("/orders/{id}", response_model=OrderPublic)
def replace_order(id: str, order: OrderCreate):
    orders[id] = {"id": id, **order.model_dump()}
    return orders[id]


@app.patch("/orders/{id}", response_model=OrderPublic)
def update_order(id: str, order: OrderUpdate):
    orders[id].update(order.model_dump(exclude_unset=True))
    return orders[id]


@app.get("/stored/{id}", include_in_schema=False)
def stored(id: str):
    return orders[id]


bills = Bills()


@app.get("/bills/{id}")
def read_bill(id: str) -> Bill:
    return bills[id]


@app.put("/bills/{id}")
def replace_bill(id: str, bill: Bill) -> Bill:
    return bills.replace(id, bill.model_dump())


@app.patch("/bills/{id}")
def update_bill(id: str, bill: BillUpdate) -> Bill:
    return bills.change(id, bill.model_dump(exclude_unset=True))


@app.patch("/bills")
def update_bills(rows: list[BillRow]) -> list[Bill]:
    return [bills.change(row.id, row.model_dump(exclude_unset=True)) for row in rows]


uvicorn.run(app, host="127.0.0.1", port=int(sys.argv[1]))
