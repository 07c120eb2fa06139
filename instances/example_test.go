package instances_test

import (
	"fmt"

	"millpond/instances"
)

func ExampleRead() {
	_, err := instances.Read(instances.File{Name: "mill.json", Data: []byte(`{
		"millpond": 1,
		"nutrients": [],
		"ingredients": [{"name": "Maize", "price": 190, "content": {}}],
		"products": [{"name": "Chick", "demand": 20}],
		"connections": [{"from": "Maise", "to": "Chick"}]
	}`)})
	fmt.Println(err)
	// Output: mill.json, line 6: connection: there is no ingredient, bin or product "Maise"; did you mean "Maize"?
}
