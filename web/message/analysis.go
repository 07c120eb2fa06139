package message

import "millpond/engine/pool"

// Case is a problem, with a plan or without.
type Case struct {
	Problem *pool.Problem
	Plan    *pool.Plan
}

// Explanation has the fields of the engine's that the page shows.
type Explanation struct {
	Limits      []LimitCost
	Ingredients []IngredientPrice
	Products    []ProductCost
	SharingCost float64
	Notes       []string
}

// LimitCost is what a binding limit costs, as in the engine.
type LimitCost struct {
	Kind, End, Unit, Subject string
	Value, Saving            float64
	Tightening               *float64
	Kinked, Settled          bool
}

// IngredientPrice is the range of a price over which the plan holds, as in the engine.
type IngredientPrice struct {
	Name            string
	Price, Used     float64
	Low, High       *float64
	Drifts, Settled bool
	Held            *pool.Range
}

// ProductCost is a product's cost beside its ideal, as in the engine.
type ProductCost struct {
	Name                          string
	Amount, UnitCost, SharingCost float64
	Ideal                         *float64
}

// Diagnosis says why a problem has no plan, and what would give it one.
type Diagnosis struct {
	// Cause is one of the engine's.
	Cause, Reason string
	Conflicts     []Conflict
	Remedies      []Remedy
	// Flows is a plan, if there is one after all.
	Flows []Flow
}

// Conflict is a set of limits that no plan can meet together.
type Conflict struct {
	Text    string
	Limits  []string
	Minimal bool
}

// Remedy is a small change that gives a problem a plan.
type Remedy struct {
	Text string
	// Problem is the changed problem, and Flows a plan for it.
	Problem *pool.Problem
	Flows   []Flow
	// NewBins has the name of each added bin, and of the one that it copies.
	NewBins [][2]string
}
