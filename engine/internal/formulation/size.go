package formulation

import (
	"millpond/engine/internal/bilinear"
	"millpond/engine/internal/network"
	"millpond/engine/pool"
)

// Size is how large a program is. Terms counts the distinct products of two unknowns.
type Size struct{ Variables, Constraints, Terms int }

// Size returns the size of the program. Bounds on variables are not constraints.
func (f *Formulation) Size() Size {
	p := f.Program
	size := Size{Variables: len(p.Variables) - 1, Constraints: len(p.Rows) - 1, Terms: len(p.NewHessian().Index) / 2}
	for _, made := range f.Made {
		// Under fixed demand z is only a name for 1.
		if made != none && p.Variables[made].Lower == p.Variables[made].Upper {
			size.Variables--
		}
	}
	return size
}

// AsWritten builds a formulation before presolve. There qq and qq+ have the
// paper's variables for each product's contents and unit cost. Each is in one
// row alone, so presolve makes qq's contents the bounds of those rows, and puts
// the cost in the objective.
func AsWritten(problem *pool.Problem, name string) (*Formulation, error) {
	return newFormulation(network.Whole(problem), name, true)
}

// SizeAsWritten returns the size of a formulation before presolve.
func SizeAsWritten(problem *pool.Problem, name string) (Size, error) {
	f, err := AsWritten(problem, name)
	if err != nil {
		return Size{}, err
	}
	return f.Size(), nil
}

// addProductCost gives a product's unit cost a variable.
func (b *builder) addProductCost(product *network.Node) {
	cost := b.Variable(bilinear.Variable{Lower: -inf, Upper: inf, Weight: product.Amount.Upper})
	b.AddCost(product.Amount.Upper, cost, one)
	for _, a := range product.In {
		b.addArcCost(b.Add, 1, a)
	}
	b.Define(cost)
}
