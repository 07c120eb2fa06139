// Package formulation turns a network into a bilinear program, and its points
// back into plans.
//
// With λ a bin's shares, v its qualities, r an ingredient's, and x the flows
// into a product over the most that may be made of it:
//
//	Σ λ = 1,   v = Σ λ·r,   Σ x = z,   least·z ≤ Σ x·r + Σ x·v ≤ most·z.
//
// That is the q-formulation. Where demand is fixed, z is 1 and x is a share
// too, which is Grothey and McKinnon's qq-formulation. Both keep v as
// variables, so that a product's row has one term for each bin.
package formulation

import (
	"fmt"

	"millpond/engine/internal/bilinear"
	"millpond/engine/internal/network"
)

// Formulation is a network as a bilinear program. Goroutines may share it.
type Formulation struct {
	Name    string
	Network *network.Network
	Program *bilinear.Program

	// Share has each arc's variable: λ into a bin, and x into a product.
	Share []int32
	// Made has each open product's z.
	Made []int32
	// Quality has each open bin's v, with none for a quality that no limit reads.
	Quality [][]int32
	// ProductRows has the rows of each product's Limits.
	ProductRows [][]LimitRow
}

// LimitRow ties a row of the program to one of a node's Limits.
type LimitRow struct {
	Row   int32
	Limit int
}

// none stands where there is no variable.
const none = -1

// New builds the named formulation, or for "auto" the best that applies.
func New(n *network.Network, name string) (*Formulation, error) {
	varying := varyingProduct(n)
	switch {
	case name == "auto" && varying == "":
		name = "qq"
	case name == "auto":
		name = "q"
	case name == "qq" && varying != "":
		return nil, fmt.Errorf("the qq formulation needs fixed demand, but the demand for %s varies: choose q", varying)
	}
	f := &Formulation{Name: name, Network: n}
	newBuilder(f).build()
	return f, nil
}

func varyingProduct(n *network.Network) string {
	for k := range n.Products {
		if product := &n.Products[k]; product.Open() && !product.Amount.Fixed() {
			return n.Problem.Products[k].Name
		}
	}
	return ""
}
