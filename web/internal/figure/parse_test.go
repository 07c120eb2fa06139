package figure

import "testing"

func TestParseReadsWhatPeopleType(t *testing.T) {
	for typed, want := range map[string]float64{
		"12": 12, " 1.5 ": 1.5, "1,5": 1.5, "0,125": 0.125, "1,250.5": 1250.5, "1.250,5": 1250.5, "1,250,000": 1250000,
		"1\u00a0250,5": 1250.5, "£230": 230, "230 €": 230, "5%": 5, "−3": -3, "1e-3": 0.001, ".5": 0.5,
	} {
		if got, err := Parse(typed); err != nil || got != want {
			t.Errorf("%q gave %v, %v; want %v", typed, got, err, want)
		}
	}
	for _, typed := range []string{"", "1,250", "abc", "NaN", "Inf", "1e999", "0x10", "1_0", "1 2", "1,2,3", "=1+1"} {
		if got, err := Parse(typed); err == nil {
			t.Errorf("%q was read as %v", typed, got)
		}
	}
}
