package explain

import (
	"time"

	"millpond/engine/internal/linear"
)

// Budget says when work must end.
type Budget struct {
	// Deadline is zero if there is none.
	Deadline time.Time
	// Stop, if not nil, is asked often.
	Stop func() bool
}

func (b Budget) spent() bool {
	return b.Stop != nil && b.Stop() || !b.Deadline.IsZero() && !time.Now().Before(b.Deadline)
}

// Part returns a budget for a part of the time that is left.
func (b Budget) Part(fraction float64) Budget {
	if !b.Deadline.IsZero() {
		b.Deadline = time.Now().Add(time.Duration(fraction * float64(time.Until(b.Deadline))))
	}
	return b
}

func (b Budget) meter() *linear.Meter {
	meter := linear.NewMeter(false)
	meter.Interrupt = b.spent
	return meter
}
