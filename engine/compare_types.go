package engine

// Comparison is the outcome of [Compare]. Its JSON form is what
// `millpond compare --json` lists. docs/compare.md explains each figure.
type Comparison struct {
	Problem string  `json:"problem"`
	Seed    int64   `json:"seed"`
	Workers int     `json:"workers"`
	Seconds float64 `json:"seconds"`
	// Done is the part of the work that is over, from 0 to 1, and Stopped tells
	// that the rest was given up.
	Done    float64 `json:"done"`
	Stopped bool    `json:"stopped"`

	// Best is the objective that plans are judged by, or nil if there is none.
	// Unless BestGiven is set, it is the best that any run found.
	Best      *float64 `json:"best"`
	BestGiven bool     `json:"bestGiven"`
	// GoodLimit is the highest Good objective, which is Tolerance above Best.
	GoodLimit *float64 `json:"goodLimit"`
	Tolerance float64  `json:"tolerance"`

	Formulations []FormulationSize `json:"formulations"`
	Entries      []Entry           `json:"entries"`
	Warnings     []string          `json:"warnings,omitempty"`
}

// FormulationSize measures a formulation as it is written, and as it is solved
// after presolve. Terms are distinct products of two variables.
type FormulationSize struct {
	Name string `json:"name"`
	// Obstacle says why it does not apply to the problem. It then has no size and no entries.
	Obstacle string `json:"obstacle,omitempty"`

	Variables         int `json:"variables"`
	Constraints       int `json:"constraints"`
	Terms             int `json:"terms"`
	SolvedVariables   int `json:"solvedVariables"`
	SolvedConstraints int `json:"solvedConstraints"`
	SolvedTerms       int `json:"solvedTerms"`
}

// Entry is how one method did in one formulation.
type Entry struct {
	Method      string `json:"method"`
	Formulation string `json:"formulation"`

	// Runs has those that ended, in the order of their starts. Branch and bound has none.
	Runs []Run `json:"runs,omitempty"`
	// Unfinished counts the runs that were cut off. Their time is in Seconds.
	Unfinished int `json:"unfinished,omitempty"`

	// Seconds and Iterations are the means of a run, and Feasible and Good are
	// parts of the runs, from 0 to 1. Branch and bound has only Seconds, its whole time.
	Seconds    Estimate `json:"seconds"`
	Iterations Estimate `json:"iterations"`
	Feasible   Estimate `json:"feasible"`
	Good       Estimate `json:"good"`
	// SecondsToGood is the expected time to a Good plan, or when branch and bound found its first.
	SecondsToGood Estimate `json:"secondsToGood"`
	// SpeedUp is SecondsToGood over that of the entry whose index is Baseline.
	SpeedUp  Estimate `json:"speedUp"`
	Baseline int      `json:"baseline"`
	// Optima has the distinct objectives of the runs, best first.
	Optima []Optimum `json:"optima,omitempty"`

	// The rest is for branch and bound alone: what it proved, as in a [Result],
	// and when its plan and its bound improved.
	Status Status        `json:"status,omitempty"`
	Gap    *float64      `json:"gap,omitempty"`
	Nodes  int           `json:"nodes,omitempty"`
	Plans  []Improvement `json:"plans,omitempty"`
	Bounds []Improvement `json:"bounds,omitempty"`
}

// Run is one descent of a local method, or one start of the default search.
type Run struct {
	// Start is the index of its starting point, from 0.
	Start      int     `json:"start"`
	Seconds    float64 `json:"seconds"`
	Iterations int     `json:"iterations"`
	// Objective is that of its best checked plan, or nil if it found none.
	Objective *float64 `json:"objective"`
}

// Estimate is a figure within its 95% interval. What is not known is nil, so
// Low or High without Value is a bound.
type Estimate struct {
	Value *float64 `json:"value"`
	Low   *float64 `json:"low"`
	High  *float64 `json:"high"`
}

// Optimum is an objective at which some runs ended, to within 0.001%.
type Optimum struct {
	Objective float64 `json:"objective"`
	Runs      int     `json:"runs"`
	// Seconds is the expected time to a plan that is at least as good.
	Seconds float64 `json:"seconds"`
}
