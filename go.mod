module github.com/topdownavl/avl

go 1.26.0

require golang.org/x/exp v0.0.0-20240222234643-814bf88cf225

require (
	github.com/stretchr/testify v1.12.1
	go.yaml.in/yaml/v3 v3.0.5 // indirect
)
