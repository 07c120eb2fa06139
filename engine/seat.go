package engine

import (
	"context"
	"runtime"
	"time"
)

// Each seat of a crew has a goroutine that keeps a worker in it.

const (
	// yieldEvery is how long a worker may keep the only thread of WebAssembly.
	yieldEvery = 10 * time.Millisecond
	// mostDeaths is how often in a row a worker may die before it is given up.
	mostDeaths = 5
)

// keepWorker runs one seat's worker, and replaces it when it dies.
func (c *crew) keepWorker(seat int) {
	for deaths := 1; deaths <= mostDeaths; deaths++ {
		useful, err := c.work(seat)
		if c.ended.Err() != nil {
			return
		}
		if useful {
			deaths = 0
		}
		c.post(event{seat: seat, death: err, final: deaths == mostDeaths})
	}
}

// work does tasks until the worker dies or the run ends, and reports whether
// it finished any.
func (c *crew) work(seat int) (useful bool, err error) {
	var worker doer
	if c.dial == nil {
		worker = c.hire(c.interrupt())
	} else if worker, err = c.newRemote(); err != nil {
		return false, err
	}
	defer worker.close()
	c.post(event{seat: seat})
	for {
		select {
		case <-c.ended.Done():
			return useful, nil
		case t := <-c.seats[seat].tasks:
			if err := worker.do(t, func(n news) { c.post(event{seat: seat, news: &n}) }); err != nil {
				return useful, err
			}
			useful = true
		}
	}
}

func (c *crew) post(e event) {
	select {
	case c.events <- e:
		runtime.Gosched()
	case <-c.ended.Done():
	}
}

// interrupt returns a worker's test of whether the run is over. WebAssembly
// never preempts a goroutine, so there it also lets the coordinator have a turn.
func (c *crew) interrupt() func() bool {
	if runtime.GOARCH != "wasm" {
		return c.stopped.Load
	}
	yielded := time.Now()
	return func() bool {
		if time.Since(yielded) > yieldEvery {
			runtime.Gosched()
			yielded = time.Now()
		}
		return c.stopped.Load()
	}
}

// brief tells a worker elsewhere what to solve.
func (c *crew) brief(conn Conn) error {
	message, err := c.briefing()
	if err != nil {
		return err
	}
	return conn.Send(message)
}

// closeAtEnd closes conn when the run ends, or sooner if release is called.
func (c *crew) closeAtEnd(conn Conn) (release func()) {
	// A worker that cannot be closed has died already.
	closeConn := func() { _ = conn.Close() }
	forget := context.AfterFunc(c.ended, closeConn)
	return func() {
		forget()
		closeConn()
	}
}
