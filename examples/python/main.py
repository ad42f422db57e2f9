import json

from pets.models import PetInput

print(json.dumps(PetInput(name="Rex", password="woof").to_dict()))
