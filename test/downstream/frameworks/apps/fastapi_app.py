"""FastAPI, with one model for each use. The argument is the port."""
import secrets
import sys
from enum import Enum

import uvicorn
from fastapi import FastAPI
from pydantic import BaseModel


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


uvicorn.run(app, host="127.0.0.1", port=int(sys.argv[1]))
