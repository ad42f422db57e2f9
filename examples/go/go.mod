module example/pets

go 1.24
