package source

import (
	"math/rand/v2"
	"strconv"
	"testing"
)

func TestNumberAgreesWithStrconv(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 100_000 {
		word := make([]byte, 1+random.IntN(18))
		for k := range word {
			word[k] = "01234567890123456789.."[random.IntN(22)]
		}
		want, err := strconv.ParseFloat(string(word), 64)
		if got, ok := Number(string(word)); ok != (err == nil) || got != want {
			t.Fatalf("%s: got %v, %v; want %v, %v", word, got, ok, want, err)
		}
	}
}
