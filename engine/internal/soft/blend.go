package soft

// material is an ingredient, or a bin as those who draw on it see it.
type material struct {
	quality []float64
	cost    float64
}

// input is something that a blend may contain.
type input struct {
	share, lower, upper float64
	// cost is the arc's, and toll what scarce resources add to it. The toll grows
	// by drag for each unit that the share rises above anchor.
	cost, toll, drag, anchor float64
	source                   *material
}

// unitCost returns the marginal cost of the input, before the springs.
func (in *input) unitCost() float64 {
	return in.cost + in.source.cost + in.toll + in.drag*(in.share-in.anchor)
}

// spring pulls quality + weight·other back to between lower and upper.
type spring struct {
	quality, other int32
	weight         float64
	lower, upper   float64
	stiffness      float64

	value, force float64
}

func (s *spring) of(quality []float64) float64 {
	if s.weight == 0 {
		return quality[s.quality]
	}
	return quality[s.quality] + s.weight*quality[s.other]
}

func (s *spring) stretch(value float64) {
	s.value, s.force = value, 0
	if value < s.lower {
		s.force = s.stiffness * (value - s.lower)
	} else if value > s.upper {
		s.force = s.stiffness * (value - s.upper)
	}
}

// blend is a bin or a product: shares that sum to 1, and springs on their mixture.
type blend struct {
	inputs  []input
	springs []spring
	free    []int32 // the inputs that are not held at a bound; never empty
	mixture material
}

// mix works out the mixture and the springs' forces from the shares.
func (b *blend) mix() {
	clear(b.mixture.quality)
	cost, inputs := 0.0, b.inputs
	for j := range inputs {
		if in := &inputs[j]; in.share != 0 {
			addScaled(b.mixture.quality, in.share, in.source.quality)
			cost += in.share * (in.cost + in.source.cost)
		}
	}
	b.mixture.cost = cost
	springs, quality := b.springs, b.mixture.quality
	for r := range springs {
		s := &springs[r]
		s.stretch(s.of(quality))
	}
}

// balance moves the shares within their bounds and makes them sum to 1 if they
// can, adjusting the last inputs first.
func (b *blend) balance() {
	rest := 1.0
	for j := range b.inputs {
		in := &b.inputs[j]
		in.share = min(max(in.share, in.lower), in.upper)
		rest -= in.share
	}
	for j := len(b.inputs) - 1; j >= 0 && (rest > 1e-12 || rest < -1e-12); j-- {
		in := &b.inputs[j]
		share := min(max(in.share+rest, in.lower), in.upper)
		in.share, rest = share, rest-(share-in.share)
	}
	b.findFree()
}

func (b *blend) findFree() {
	b.free = b.free[:0]
	largest := 0
	for j := range b.inputs {
		in := &b.inputs[j]
		if in.share > in.lower && in.share < in.upper {
			b.free = append(b.free, int32(j))
		}
		if in.share-in.lower > b.inputs[largest].share-b.inputs[largest].lower {
			largest = j
		}
	}
	if len(b.free) == 0 {
		b.free = append(b.free, int32(largest))
	}
}
