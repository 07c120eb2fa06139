package bilinear_test

import (
	"reflect"
	"slices"
	"testing"

	"millpond/engine/internal/bilinear"
)

func TestValuesSlopesAndBlocks(t *testing.T) {
	b := bilinear.NewBuilder()
	held, twice := b.Variable(bilinear.Variable{Upper: 9, Held: true}), b.Variable(bilinear.Variable{Upper: 18, Held: true})
	first, second := b.Variable(bilinear.Variable{Upper: 9}), b.Variable(bilinear.Variable{Upper: 9})
	three := b.Variable(bilinear.Variable{Lower: 3, Upper: 3})
	b.AddCost(1, first, held)
	b.AddCost(1, second, bilinear.One)
	b.Add(2, held, bilinear.One)
	b.Define(twice)
	b.Add(5, twice, first)
	firstRow := b.Row(bilinear.Row{Upper: 50})
	b.Add(1, second, bilinear.One)
	b.Add(-1, three, held)
	secondRow := b.Row(bilinear.Row{Lower: 1, Upper: 2})
	program := b.Program()

	x, values := program.NewPoint(), make([]float64, len(program.Rows))
	x[held], x[first], x[second] = 2, 3, 4
	program.Settle(x)
	program.Evaluate(x, values)
	if want := []float64{3*2 + 4, 0, 5 * 4 * 3, 4 - 3*2}; !slices.Equal(values, want) {
		t.Errorf("values %v, want %v", values, want)
	}
	if total, largest := program.Violation(values); total != 13 || largest != 10 {
		t.Errorf("violation %v, largest %v", total, largest)
	}
	gradient := make([]float64, len(values))
	for _, slope := range program.Slopes(held) {
		gradient[slope.Row] += slope.Coefficient * x[slope.Other]
	}
	if want := []float64{3, 2, 0, -3}; !slices.Equal(gradient, want) {
		t.Errorf("gradient %v, want %v", gradient, want)
	}
	want := []bilinear.Block{{Variables: []int32{first}, Rows: []int32{firstRow}}, {Variables: []int32{second}, Rows: []int32{secondRow}}}
	if !reflect.DeepEqual(program.Blocks, want) {
		t.Errorf("blocks %v, want %v", program.Blocks, want)
	}
}
