package main

import (
	"context"
	"os"
)

// Node delivers signals and finishes writes only when no goroutine is busy,
// which is never during a solve. So there is no progress, and Ctrl-C just quits.

func interruptible() context.Context { return context.Background() }

func isTerminal(*os.File) bool { return false }
