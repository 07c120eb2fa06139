package soft

// Go's loops are costly in WebAssembly, so these take four elements a turn.

func addScaled(sum []float64, factor float64, terms []float64) {
	for len(sum) >= 4 && len(terms) >= 4 {
		sum[0] += factor * terms[0]
		sum[1] += factor * terms[1]
		sum[2] += factor * terms[2]
		sum[3] += factor * terms[3]
		sum, terms = sum[4:], terms[4:]
	}
	terms = terms[:len(sum)]
	for k := range sum {
		sum[k] += factor * terms[k]
	}
}

// dot reads as many elements of b as a has.
func dot(a, b []float64) float64 {
	b = b[:len(a)]
	sum := 0.0
	for k, value := range a {
		sum += value * b[k]
	}
	return sum
}
