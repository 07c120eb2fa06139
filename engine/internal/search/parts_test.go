package search

import (
	"math"
	"testing"
	"time"
)

// BenchmarkParts gives the search, with one part at a time switched off, the
// same few seconds on each real mill. It reports the geometric mean time to a
// Good plan and the mean final gap, each also as a ratio to the whole search's.
// Run it with -benchtime 1x.
func BenchmarkParts(b *testing.B) {
	var wholeTime, wholeGap float64
	for _, part := range []struct {
		name string
		off  without
	}{
		{"whole", without{}}, {"ideals", without{ideals: true}}, {"spread", without{spread: true}},
		{"quench", without{quench: true}}, {"moves", without{moves: true}}, {"cutoff", without{cutoff: true}},
		{"deepening", without{deepening: true}}, {"polish", without{polish: true}},
	} {
		b.Run(part.name, func(b *testing.B) {
			logTime, gap := 0.0, 0.0
			for _, name := range feedMills {
				problem, best := published(b, "feed/"+name+".dat")
				s := prepare(b, problem, part.off)
				logTime += math.Log(timeToGood(s, 1.002*best)) / float64(len(feedMills))
				gap += (bestInTime(s)/best - 1) / float64(len(feedMills))
			}
			if part.off == (without{}) {
				wholeTime, wholeGap = math.Exp(logTime), gap
			}
			b.ReportMetric(1000*math.Exp(logTime), "ms-to-Good")
			b.ReportMetric(math.Exp(logTime)/wholeTime, "×time")
			b.ReportMetric(100*gap, "%gap")
			b.ReportMetric(gap/wholeGap, "×gap")
		})
	}
}

// timeToGood runs with one seed after another for a second. With no Good plan
// it counts half of one.
func timeToGood(s *Iterated, target float64) (seconds float64) {
	began, found, hits := time.Now(), false, 0.0
	s.meter.Interrupt = func() bool { return found || time.Since(began) > time.Second }
	for seed := int64(0); !s.meter.Stopped(); seed++ {
		for index := 0; !s.meter.Stopped(); index++ {
			s.Run(seed, index, func(f Found) { found = found || f.Objective <= target })
		}
		if found {
			found, hits = false, hits+1
		}
	}
	return time.Since(began).Seconds() / max(hits, 0.5)
}

func bestInTime(s *Iterated) float64 {
	began, best := time.Now(), math.Inf(1)
	s.meter.Interrupt = func() bool { return time.Since(began) > 2*time.Second }
	for index := 0; !s.meter.Stopped(); index++ {
		s.Run(1, index, func(f Found) { best = min(best, f.Objective) })
	}
	return best
}
