package lu

// Entry is one nonzero of a sparse vector.
type Entry struct {
	Index int32
	Value float64
}

// Tiny is the size below which a computed value is rounding noise.
const Tiny = 1e-14

// Resize returns list with the given length, reusing its memory where it can.
// Elements that were there, even beyond the old length, keep their values.
func Resize[T any](list []T, length int) []T {
	if length > cap(list) {
		grown := make([]T, length+length/4)
		copy(grown, list[:cap(list)])
		list = grown
	}
	return list[:length]
}

// Zeroed is Resize, with every element cleared.
func Zeroed[T any](list []T, length int) []T {
	list = Resize(list, length)
	clear(list)
	return list
}

// emptied returns count empty lists that keep their memory.
func emptied[T any](lists [][]T, count int) [][]T {
	lists = Resize(lists, count)
	for k := range lists {
		lists[k] = lists[k][:0]
	}
	return lists
}

// Subtract takes factor times sparse from dense. It takes four entries a turn,
// because in WebAssembly a turn of a Go loop costs more than one entry does.
func Subtract(dense []float64, factor float64, sparse []Entry) {
	k := 0
	for ; k+4 <= len(sparse); k += 4 {
		e := (*[4]Entry)(sparse[k:])
		dense[e[0].Index] -= factor * e[0].Value
		dense[e[1].Index] -= factor * e[1].Value
		dense[e[2].Index] -= factor * e[2].Value
		dense[e[3].Index] -= factor * e[3].Value
	}
	for _, e := range sparse[k:] {
		dense[e.Index] -= factor * e.Value
	}
}

// Dot returns the inner product of dense and sparse.
func Dot(dense []float64, sparse []Entry) float64 {
	sum := 0.0
	for _, e := range sparse {
		sum += dense[e.Index] * e.Value
	}
	return sum
}

// Gather appends the nonzeros of dense to sparse.
func Gather(sparse []Entry, dense []float64) []Entry {
	for i, value := range dense {
		if value > Tiny || value < -Tiny {
			sparse = append(sparse, Entry{int32(i), value})
		}
	}
	return sparse
}

// remove takes the entry with the given index out of list, in any order.
func remove(list []Entry, index int32) ([]Entry, float64) {
	last := len(list) - 1
	for k, e := range list {
		if e.Index == index {
			list[k] = list[last]
			return list[:last], e.Value
		}
	}
	return list, 0
}
