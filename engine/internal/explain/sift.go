package explain

import "slices"

// verdict is what a trial shows of a set of limits.
type verdict int

const (
	undecided verdict = iota
	possible
	impossible
)

// trial judges a set of limits. With impossible it returns those of them, in the
// same order, that its proof needs.
type trial func([]Limit) (verdict, []Limit)

// sift is Chinneck's deletion filter. From limits that are impossible together
// it drops those among the suspects without which the rest still are, a batch at
// a time. It reports whether each suspect that is left was shown to be needed.
func sift(limits []Limit, suspect func(Limit) bool, batch int, test trial) (conflict []Limit, minimal bool) {
	tried := map[Limit]verdict{}
	for {
		waiting := filter(limits, func(l Limit) bool {
			_, done := tried[l]
			return !done && suspect(l)
		})
		if len(waiting) == 0 {
			return limits, !slices.ContainsFunc(limits, func(l Limit) bool { return suspect(l) && tried[l] != possible })
		}
		batch = min(max(batch, 1), len(waiting))
		switch found, core := test(without(limits, waiting[:batch]...)); {
		case found == impossible:
			limits, batch = core, 2*batch
		case batch == 1:
			tried[waiting[0]] = found
		default:
			batch /= 2
		}
	}
}

func anyLimit(Limit) bool { return true }

func filter(limits []Limit, keep func(Limit) bool) (kept []Limit) {
	for _, l := range limits {
		if keep(l) {
			kept = append(kept, l)
		}
	}
	return kept
}

func without(limits []Limit, dropped ...Limit) []Limit {
	set := setOf(dropped)
	return filter(limits, func(l Limit) bool { return !set[l] })
}

// ordersFirst reorders limits so that whole products are let off first.
func ordersFirst(limits []Limit) []Limit {
	orders := filter(limits, Limit.isOrder)
	return append(orders, without(limits, orders...)...)
}

func setOf(limits []Limit) map[Limit]bool {
	set := make(map[Limit]bool, len(limits))
	for _, l := range limits {
		set[l] = true
	}
	return set
}
