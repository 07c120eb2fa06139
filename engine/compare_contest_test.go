package engine

import (
	"testing"
	"time"

	"millpond/instances"
)

// No worker runs: each task is said to have been handed out so many hours ago.
func TestEntriesGetEqualSharesOfTheTime(t *testing.T) {
	problem, err := instances.LoadExample("haverly1")
	if err != nil {
		t.Fatal(err)
	}
	options, err := CompareOptions{Methods: []string{"global", "slp", "search"}, Time: 30 * time.Hour, Workers: 2}.settled()
	if err != nil {
		t.Fatal(err)
	}
	c, err := newContest(problem, options, nil)
	if err != nil {
		t.Fatal(err)
	}
	takes, order := map[string]time.Duration{"global": 20 * time.Hour, "slp": 3 * time.Hour, "search": 8 * time.Hour}, ""
	for next := c.nextTask(); next != nil; next = c.nextTask() {
		if next.Trial.Allowance != 20*time.Hour {
			t.Fatalf("branch and bound is allowed %v", next.Trial.Allowance)
		}
		next.handed, order = time.Now().Add(-takes[next.Trial.Method]), order+" "+next.Trial.Method
		c.record(next, &news{Lap: &lap{}, Done: true})
	}
	// Each has 20 of the 60 hours: slp begins at 0, 3, … 18 of its own, and search at 0, 8 and 16.
	if want := " slp search global slp slp search slp slp slp search slp"; order != want || !c.settled() {
		t.Errorf("the order was%s, want%s", order, want)
	}
}
