package example;

import example.api.PetsApi;
import example.model.Pet;
import example.model.PetInput;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RestController;

@RestController
class Pets implements PetsApi {
  @Override
  public ResponseEntity<Pet> createPet(PetInput input) {
    return ResponseEntity.status(201).body(new Pet("1", input.getName()));
  }
}
