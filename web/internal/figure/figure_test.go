package figure

import (
	"math"
	"testing"
)

func TestFigures(t *testing.T) {
	for _, c := range [][2]string{
		{Money(151381.814), "151,381.81"},
		{Money(-1234567), "−1,234,567.00"},
		{Money(0.0123456), "0.012346"},
		{Money(99.99999999), "100.00"},
		{Fixed(-1e-12, 2), "0.00"},
		{Fixed(999.999, 2), "1,000.00"},
		{Fixed(math.Inf(1), 2), "–"},
		{Short(100 * 0.07), "7"},
		{Short(2500), "2,500"},
		{Short(0), "0"},
		{Short(1e20), "1.000e+20"},
		{Short(2.5e-10), "2.500e-10"},
		{Count(1, "bin"), "1 bin"},
		{Count(1200, "start"), "1,200 starts"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
}
