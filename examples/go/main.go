package main

//go:generate node oas-split.cjs api.yaml -o split.yaml --for oapi-codegen
//go:generate go run github.com/oapi-codegen/oapi-codegen/v2/cmd/oapi-codegen@v2.9.0 -generate types -package main -o api.go split.yaml

import (
	"encoding/json"
	"os"
)

func main() {
	json.NewEncoder(os.Stdout).Encode(PetInput{Name: "Rex", Password: "woof"})
}
