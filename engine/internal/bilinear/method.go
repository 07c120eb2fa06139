package bilinear

// Method finds local optima of one program. It serves one goroutine.
type Method interface {
	// Descend runs from a point, owing nothing to earlier descents. It calls found
	// for points that may be plans, at the latest for the one where it ends. The
	// points, and the End's, are its own until the next descent.
	Descend(from []float64, found func(x []float64)) End
}

// End is how a descent ended.
type End struct {
	X          []float64
	Iterations int
	// Converged tells whether the method took X to meet the first-order conditions.
	Converged bool
}
