"""What the Python apps do with a bill: they replace its place, merge into its mail, and make a new row of a line without an id."""

import secrets


def merged(stored, changes):
    if not isinstance(stored, dict):
        return changes
    return {**stored, **{name: merged(stored.get(name), value) for name, value in changes.items()}}


class Bills(dict):
    def replace(self, id, bill):
        self[id] = {}
        return self.change(id, bill)

    def change(self, id, changes):
        bill = self[id] = {**self[id], **changes, "id": id, "mail": merged(self[id].get("mail"), changes.get("mail", {}))}
        bill["place"] = {"country": "US", **bill["place"]}
        bill["lines"] = [{**line, "id": line.get("id") or secrets.token_hex()} for line in bill["lines"]]
        return bill
